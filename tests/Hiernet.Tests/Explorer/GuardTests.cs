using System.Net;
using Hiernet.Base.Runtime;
using Hiernet.Explorer;
using Hiernet.Studies.Plots;

namespace Hiernet.Tests;

public sealed class GuardTests : IDisposable
{
    private const string Small = "model=regular&branching=2&levels=2";

    private readonly Shell shell = new();
    private readonly ExplorerServer server;
    private readonly HttpClient client = new(new HttpClientHandler { UseProxy = false });

    public GuardTests()
    {
        shell.Write("outside.json", Samples.Figure1Json);
        server = new ExplorerServer(Directory.CreateDirectory(shell["dir"]).FullName, 0, 1);
        client.BaseAddress = new Uri(server.Address);
    }

    public void Dispose()
    {
        client.Dispose();
        server.Dispose();
        shell.Dispose();
    }

    [Fact]
    public async Task Only_the_token_or_its_cookie_lets_a_request_in()
    {
        Assert.StartsWith("http://127.0.0.1:", server.Address);
        foreach (var path in new[] { "/", "/main.js", "/api/catalog", "/?token=0", "/?token=" })
        {
            Assert.Equal(HttpStatusCode.Unauthorized, (await Send(path)).Status);
        }

        Assert.Equal(HttpStatusCode.OK, (await Send(server.Address)).Status);
        Assert.Equal(HttpStatusCode.OK, (await Send("/api/catalog")).Status);
    }

    [Theory]
    [InlineData("Host", "example.org")]
    [InlineData("Origin", "http://example.org")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "null")]
    [InlineData("Sec-Fetch-Site", "same-site")]
    public async Task A_request_from_another_page_is_refused(string header, string value)
    {
        await Send(server.Address);
        client.DefaultRequestHeaders.TryAddWithoutValidation(header, value);
        Assert.Equal(HttpStatusCode.Forbidden, (await Send("/api/catalog")).Status);
    }

    [Fact]
    public async Task No_file_outside_the_folder_is_read_or_written_and_none_inside_is_overwritten()
    {
        await Send(server.Address);
        File.CreateSymbolicLink(shell["dir/link.json"], shell["outside.json"]);
        foreach (var name in new[] { "../outside.json", shell["outside.json"], "link.json" }.Select(Uri.EscapeDataString))
        {
            Assert.Equal(HttpStatusCode.BadRequest, (await Send($"/api/network?file={name}")).Status);
            Assert.Equal(HttpStatusCode.BadRequest, (await Send($"/api/upload?name={name}", "0 1")).Status);
            Assert.Equal(HttpStatusCode.BadRequest, (await Send($"/api/fit?file={name}")).Status);
            Assert.Equal(HttpStatusCode.BadRequest, (await Send($"/api/cell?file={name}&row=0&column=1")).Status);
            Assert.Equal(HttpStatusCode.BadRequest, (await Send($"/api/partition?file={name}", "")).Status);
            Assert.Equal(HttpStatusCode.BadRequest, (await Send($"/api/recognize?file={name}", "")).Status);
            foreach (
                var input in new[]
                {
                    "file",
                    "model=given&tree",
                    $"{Small}&subset",
                    $"{Small}&process=sis&spread=1&duration=1&initial-nodes",
                }
            )
            {
                Assert.Matches(
                    "plain file name|is a link",
                    (await Send($"/api/start?mu=1&copies=1&name=s&{input}={name}", "")).Body
                );
            }
        }

        Assert.Equal(
            HttpStatusCode.BadRequest,
            (await Send("/api/start?model=regular&branching=2&levels=1&mu=1&copies=1&name=..%2Fs", "")).Status
        );
        Assert.Equal(["dir", "outside.json"], shell.Files);
        Assert.Contains("\"a.edges\"", (await Send("/api/upload?name=a.edges", "0 1")).Body);
        Assert.Contains("\"2-a.edges\"", (await Send("/api/upload?name=a.edges", "0 2")).Body);
    }

    [Fact]
    public async Task An_upload_that_no_setting_can_mend_is_not_kept_and_messages_have_no_paths()
    {
        await Send(server.Address);
        var (status, body) = await Send("/api/upload?name=broken.graphml", "<graphml><graph><node");
        Assert.Equal(HttpStatusCode.BadRequest, status);
        Assert.StartsWith("{\"error\":\"broken.graphml", body);
        foreach (var junk in new[] { "junk.txt", "junk.branches", "junk.actives", "junk.txt&partition=1" })
        {
            Assert.Equal(HttpStatusCode.BadRequest, (await Send($"/api/upload?name={junk}", "1\x01\x02\x03\x04\0\x05")).Status);
        }

        Assert.Empty(Directory.GetFiles(shell["dir"]));

        Assert.Equal(HttpStatusCode.OK, (await Send("/api/upload?name=doubtful.csv", "0,2,3\n2,0,1\n3,1,0\n")).Status);
        Assert.Contains("\"nodes\":3", (await Send("/api/network?file=doubtful.csv&from=matrix")).Body);
    }

    [Fact]
    public async Task A_matrix_and_its_partition_get_the_same_number()
    {
        await Send(server.Address);
        (string Both, string Name, int Levels)[] uploads =
        [
            ("2\n1 1\n0 1\n1 0\n", "n.txt", 2),
            ("2\n1 1\n0 0\n0 0\n", "2-n.txt", 2),
            ("2    \n0 1\n1 0\n", "3-n.txt", 1),
            ("2\n1 1\n0 0\n0 0\n", "2-n.txt", 2),
        ];
        foreach (var (both, name, _) in uploads)
        {
            Assert.Contains($"\"{name}\"", (await Send("/api/upload?name=n.txt&partition=6", both)).Body);
        }

        Assert.All(uploads, upload =>
            Assert.Equal(
                upload.Levels,
                ((NodeLinkTree)NetworkFile.Read(shell["dir/" + upload.Name], new() { Format = NetworkFormat.Matrix })).Levels
            )
        );
    }

    [Fact]
    public async Task Two_tunnels_to_one_port_get_cookies_of_their_own()
    {
        async Task<string> CookieThrough(int port)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, server.Address)
            {
                Headers = { Host = $"127.0.0.1:{port}" },
            };
            using var response = await client.SendAsync(request);
            return response.Headers.GetValues("Set-Cookie").Single().Split('=')[0];
        }

        Assert.NotEqual(await CookieThrough(8080), await CookieThrough(8081));
    }

    [Fact]
    public async Task Networks_uploads_and_the_queue_have_limits()
    {
        await Send(server.Address);
        Assert.Contains("shows up to", (await Send("/api/network?model=irregular&branching=3&nodes=1e9&mu=1&seed=1")).Body);
        for (var job = 0; job <= StudyQueue.MaxJobs; job++)
        {
            var (status, _) = await Send($"/api/start?model=irregular&branching=3&nodes=1e9&mu=1&copies=1000&name=s{job}", "");
            Assert.Equal(job < StudyQueue.MaxJobs ? HttpStatusCode.OK : HttpStatusCode.BadRequest, status);
        }

        using var upload = new HttpRequestMessage(HttpMethod.Post, "/api/upload?name=big.edges")
        {
            Content = new StreamContent(Stream.Null),
            Headers = { ExpectContinue = true },
        };
        upload.Content.Headers.ContentLength = Folder.MaxUploadBytes + 1;
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, (await client.SendAsync(upload)).StatusCode);
    }

    [Fact]
    public void A_matrix_window_covers_exactly_the_edges_in_it() => Samples.ForSeeds(200, seed =>
        {
            var tables = Samples.RandomTree(seed, 64, 5);
            var random = new Random(seed);
            var graph = tables.Expand();
            var perPixel = 1 << (seed % 3);
            var left = random.Next(graph.Size / 8 + 1) * 4;
            var top = random.Next(graph.Size / 8 + 1) * 4;
            var expected = Enumerable
                .Range(0, 16 * 16)
                .Select(pixel =>
                    graph
                        .Edges.SelectMany(edge => new[] { edge, (U: edge.V, V: edge.U) })
                        .Any(edge =>
                            edge.U >= top
                            && edge.V >= left
                            && ((edge.U - top) / perPixel, (edge.V - left) / perPixel) == Math.DivRem(pixel, 16)
                        )
                )
                .ToArray();
            Assert.Equal(
                expected,
                new MatrixView(graph.Graph, left, top, 16 * perPixel, 16, Work.Serial).Shades().Select(shade => shade > 0)
            );

            // A tree spreads a cluster below a pixel over its whole square, which can reach a neighbouring pixel.
            var shades = new MatrixView(tables.Tree, left, top, 16 * perPixel, 16, Work.Serial).Shades();
            Assert.All(Enumerable.Range(0, 256), pixel =>
                Assert.True(expected[pixel] ? shades[pixel] > 0 : shades[pixel] == 0 || perPixel > 1)
            );
        });

    private async Task<(HttpStatusCode Status, string Body)> Send(string path, string? body = null)
    {
        using var response = body is null ? await client.GetAsync(path) : await client.PostAsync(path, new StringContent(body));
        return (response.StatusCode, await response.Content.ReadAsStringAsync());
    }
}
