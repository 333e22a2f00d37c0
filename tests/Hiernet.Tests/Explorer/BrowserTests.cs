using System.Text.RegularExpressions;
using Hiernet.Explorer;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Hiernet.Tests;

/// <summary>
/// The explorer in real Chromium. Every test also requires a console with no error and no request to elsewhere.
/// </summary>
[Trait("Needs", "Browser")]
public sealed class BrowserTests : IAsyncLifetime
{
    private static readonly string? Chromium = (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .SelectMany(_ => new[] { "chromium", "chromium-browser", "google-chrome" }, Path.Combine)
        .FirstOrDefault(File.Exists);

    private readonly Shell shell = new();
    private readonly List<string> errors = [];
    private ExplorerServer server = null!;
    private IPlaywright playwright = null!;
    private IBrowser browser = null!;
    private IPage page = null!;

    public static bool HasBrowser => Chromium is not null;

    public async ValueTask InitializeAsync()
    {
        SetDefaultExpectTimeout(30_000);
        server = new ExplorerServer(shell.Folder, 0, 1);
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = Chromium,
                Args = ["--disable-background-networking", "--disable-component-update", "--disable-sync"],
            }
        );
        await Open("");
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
        server.Dispose();
        shell.Dispose();
        Assert.Empty(errors);
    }

    [Fact(SkipUnless = nameof(HasBrowser), Skip = "Needs Chromium on the PATH.")]
    public async Task Moving_mu_fast_ends_on_the_last_value_with_every_digit_and_a_bookmark()
    {
        await Expect(page.Locator("#graph circle")).ToHaveCountAsync(81);
        await page.GetByLabel("nodes", new() { Exact = true }).FillAsync("3^13");
        foreach (var mu in new[] { "0.9", "0.7", "0.5", "0.3", "0.1", "0" })
        {
            await page.GetByLabel("μ slider").FillAsync(mu);
        }

        var cycles = $"{3 * Samples.Choose(1594323, 4)}";
        await Expect(page.Locator("#numbers")).ToContainTextAsync(cycles);
        await Expect(page).ToHaveURLAsync(new Regex(@"/#.*mu=0(&|$)"));
        await page.ReloadAsync();
        await Expect(page.Locator("#numbers")).ToContainTextAsync(cycles);
        await page.GetByLabel("branching").FillAsync("1");
        await Expect(page.Locator("label:has([name=branching]) .error")).ToContainTextAsync("nearest valid value is 2");
        await Click("Use 2");
        await Expect(page.GetByLabel("nodes", new() { Exact = true })).ToHaveValueAsync($"{1 << 21}");
    }

    [Fact(SkipUnless = nameof(HasBrowser), Skip = "Needs Chromium on the PATH.")]
    public async Task The_form_keeps_what_applies_Back_works_and_a_laptop_and_a_phone_fit()
    {
        await page.SetViewportSizeAsync(1280, 720);
        foreach (var part in new[] { page.GetByLabel("μ slider"), page.Locator("#matrix"), page.Locator("#plot img") })
        {
            await Expect(part).ToBeInViewportAsync(new() { Ratio = 1 });
        }

        foreach (var model in new[] { "hmn", "regular" })
        {
            await page.GetByLabel("Model", new() { Exact = true }).SelectOptionAsync(model);
            await Expect(page.Locator("#matrix-command")).ToContainTextAsync($"--model {model}");
        }

        await page.GetByLabel("levels").FillAsync("3");
        await page.GetByLabel("μ", new() { Exact = true }).FillAsync("0");
        await Expect(page.Locator("#numbers tr").Nth(2)).ToHaveTextAsync("edges351");
        foreach (var model in new[] { "erdos-renyi", "irregular" })
        {
            await page.GetByLabel("Model", new() { Exact = true }).SelectOptionAsync(model);
            await Expect(page).ToHaveURLAsync(new Regex($"model={model}"));
        }

        await Expect(page.GetByLabel("μ", new() { Exact = true })).ToHaveValueAsync("0");
        await page.GoBackAsync();
        await Expect(page.GetByLabel("Model", new() { Exact = true })).ToHaveValueAsync("erdos-renyi");
        await Click("Find its exact tree");
        await Click("Open this tree");
        await Expect(page.Locator("#tree button").First).ToContainTextAsync("80 nodes");

        await page.GetByLabel("Property").SelectOptionAsync("spectral-density");
        await page.GetByLabel("bins", new() { Exact = true }).FillAsync("7");
        await page.GetByLabel("bins", new() { Exact = true }).PressAsync("Tab");
        await Expect(page.Locator("#plot .command")).ToContainTextAsync("--bins 7");
        await page.SetViewportSizeAsync(390, 800);
        foreach (var view in new[] { "Studies", "Compare", "Network" })
        {
            await Click(view);
            await Expect(page.Locator($"#{view.ToLowerInvariant()} section").First).ToBeVisibleAsync();
            Assert.Equal(390, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        }
    }

    [Fact(SkipUnless = nameof(HasBrowser), Skip = "Needs Chromium on the PATH.")]
    public async Task A_late_change_of_the_state_does_not_undo_Back()
    {
        await Expect(page).ToHaveURLAsync(new Regex("model=regular"));

        // The address moves with no event, as it does for a moment after Back. The second timer ends after the page's.
        const string Script =
            "async () => { (await import('./state.js')).change({ node: 1 }); history.replaceState(null, '', '#view=compare'); "
            + "await new Promise(done => setTimeout(done, 500)); return location.hash; }";
        Assert.Equal("#view=compare", await page.EvaluateAsync<string>(Script));
    }

    [Fact(SkipUnless = nameof(HasBrowser), Skip = "Needs Chromium on the PATH.")]
    public async Task A_dropped_map_is_cut_fitted_and_studied_as_by_the_command()
    {
        await Expect(page.Locator("#graph circle")).ToHaveCountAsync(81);
        await page.EvaluateAsync(
            "text => { const dataTransfer = new DataTransfer(); dataTransfer.items.add(new File([text], 'map.matrix')); "
                + "document.dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true })); }",
            File.ReadAllText(Path.Combine(Shell.Repository, "examples", "contacts.matrix"))
        );
        await Expect(page.Locator("#matrix-title")).ToHaveTextAsync("Weights");
        await Expect(page.Locator("#network-warnings")).ToContainTextAsync(new Regex("^map.matrix: .*'min-weight'"));
        await page.GetByLabel("region").FillAsync("chrS:0-3M");
        await page.GetByLabel("region").PressAsync("Enter");
        await Expect(page.Locator("#graph circle")).ToHaveCountAsync(60);
        await page.Locator("#matrix")
            .HoverAsync(
                new()
                {
                    Position = new() { X = 2, Y = 100 },
                }
            );
        await Expect(page.Locator("#read-out")).ToContainTextAsync(new Regex(@" and chrS:0-50000: joined, weight \d+$"));
        await page.GetByLabel("Node", new() { Exact = true }).FillAsync("chrS:50000-100000");
        await Expect(page).ToHaveURLAsync(new Regex("node=1(&|$)"));
        Assert.Contains("PNG", (await Download("Save"))[..8]);

        await Click("Fit the model");
        await Expect(page.Locator("#structure")).ToContainTextAsync("So the map is block-hierarchical");
        shell.Run("fit ~/map.matrix --region chrS:0-3M --domains ~/domains.bed").Succeeded();
        Assert.Equal(File.ReadAllText(shell["domains.bed"]), await Download("Domains as BED"));
        await Click("Study the fitted model");
        await Expect(page.Locator("#study-list")).ToContainTextAsync("200 of 200");
        await Expect(page.Locator("#result-plots img")).ToHaveCountAsync(3);
        Assert.Equal(shell.Run("report ~/map-partition-study.db --format csv").Output, await Download("Download its table"));
        await page.GoBackAsync();
        await Expect(page.Locator("#structure")).ToBeVisibleAsync();
        await page.ReloadAsync();
        await Expect(page.Locator("#structure")).ToContainTextAsync("So the map is block-hierarchical");

        await page.GetByLabel("min-weight").FillAsync("much");
        await page.GetByLabel("min-weight").PressAsync("Enter");
        await Expect(page.Locator("#network-cards")).ToHaveAttributeAsync("inert", "");
        await page.GetByLabel("min-weight").FillAsync("20");
        await page.GetByLabel("min-weight").PressAsync("Enter");
        await Expect(page.Locator("#matrix-command")).ToContainTextAsync("--min-weight 20");
        await Click("Compare with rewired copies");
        await Expect(page.Locator("#results")).ToContainTextAsync("z-score");
        await Expect(page.Locator("#results-title")).ToHaveTextAsync("Results of map-rewired.db");
        var typed = await page.Locator("#results .command").InnerTextAsync();
        Assert.Equal(
            shell.RunProcess(typed["hiernet ".Length..].Replace("map-rewired.db", "again.db --format csv")).Succeeded().Output,
            await Download("Download its table")
        );
        await Click("Load its settings");
        await page.Locator("#study-form").GetByLabel("copies").FillAsync("110");
        await Click("Run");
        await Expect(page.Locator("#study-list")).ToContainTextAsync("220 of 220");
    }

    [Fact(SkipUnless = nameof(HasBrowser), Skip = "Needs Chromium on the PATH.")]
    public async Task A_study_of_a_process_on_rewired_weighted_networks_runs_and_its_settings_load_again()
    {
        await Click("Studies");
        await Click("Spreading");
        var form = page.Locator("#study-form");
        await form.GetByText("Rewiring", new() { Exact = true }).ClickAsync();
        await form.GetByText("Your own rule").ClickAsync();
        foreach (
            var (name, value) in new[] { ("nodes", "81"), ("link-probabilities", "0.5/0.1"), ("rewire", "50"), ("seed", "1") }
        )
        {
            await form.Locator($"[type=text][name={name}]").FillAsync(value);
        }

        await form.GetByLabel("sampling").SelectOptionAsync("weighted");
        await Click("Run");
        await Expect(page.Locator("#study-list")).ToContainTextAsync("60 of 60");
        var typed = shell.Run(
            "ensemble --model regular -p 3 -n 81 --link-probabilities 0.5/0.1 --rewire 50 --process contact --spread 1.2:2:0.4 "
                + "--duration 100 --copies 20 --seed 1 --sampling weighted --properties activity --format csv"
        );
        Assert.Equal(typed.Succeeded().Output, await Download("Download its table"));

        await Click("Figure 2");
        await Click("Load its settings");
        await Expect(form.GetByLabel("rewire", new() { Exact = true })).ToHaveValueAsync("50");
        await form.GetByLabel("copies").FillAsync("30");
        await Click("Run");
        await Expect(page.Locator("#study-list")).ToContainTextAsync("90 of 90");
        await form.GetByLabel("spread", new() { Exact = true }).FillAsync("3");
        await Click("Run");
        await Click("Use spreading-2.db");
        await Click("Run");
        await Expect(page.Locator("#study-list")).ToContainTextAsync("30 of 30");
    }

    [Fact(SkipUnless = nameof(HasBrowser), Skip = "Needs Chromium on the PATH.")]
    public async Task Zooming_to_single_nodes_shows_the_librarys_cells()
    {
        await Open("#model=irregular&branching=3&nodes=1e6&mu=0.3&seed=2");
        await Expect(page.Locator("#window")).ToContainTextAsync("rows 0–999999");
        for (var step = 0; step < 16; step++)
        {
            await page.Locator("#matrix").PressAsync("+");
        }

        await Expect(page.Locator("#matrix:not([aria-busy])")).ToBeVisibleAsync();
        var rows = (await page.Locator("#window").InnerTextAsync()).Split(' ', '–', ',')[1..3].Select(int.Parse).ToArray();
        var span = rows[1] - rows[0] + 1;
        var network = IrregularModel.WithNodes(3, 1_000_000, 0.3).DrawTree(2);
        var cells = await page.Locator("#matrix")
            .EvaluateAsync<bool[]>(
                "(canvas, n) => Array.from({length: n * n}, (_, i) => canvas.getContext('2d').getImageData((i % n + 0.5) "
                    + "* 640 / n, (Math.floor(i / n) + 0.5) * 640 / n, 1, 1).data[3] === 255)",
                span
            );
        Assert.Equal(
            Enumerable.Range(0, 15 * 15).Select(cell => network.AreAdjacent(rows[0] + (cell / span), rows[0] + (cell % span))),
            cells
        );
        Assert.Equal(2, cells.Distinct().Count());

        await page.Locator("#matrix")
            .ClickAsync(
                new()
                {
                    Position = new() { X = 5, Y = 5 },
                }
            );
        await Expect(page.Locator("#node tr").Nth(2)).ToHaveTextAsync($"triangles{network.Triangles(rows[0])}");
    }

    [Fact(SkipUnless = nameof(HasBrowser), Skip = "Needs Chromium on the PATH.")]
    public async Task Markup_in_labels_and_file_names_stays_text()
    {
        const string Label = "<img src=x onerror=console.error(1)>";
        var tree =
            $$"""{"format": "hiernet-tree", "version": 1, "branch": [[2]], "bitmap": [["1"]], "labels": ["{{Label}}", "<b>"]}""";
        await Expect(page.Locator("#graph circle")).ToHaveCountAsync(81);
        await page.Locator("#upload")
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = "'&amp;'.json",
                    MimeType = "application/json",
                    Buffer = Encoding.UTF8.GetBytes(tree),
                }
            );
        await page.GetByRole(AriaRole.Button, new() { Name = Label }).ClickAsync();
        await page.GetByRole(AriaRole.Button, new() { Name = "<b>" }).ClickAsync();
        await Expect(page.Locator("#node table")).ToHaveTextAsync($"node{Label}degree1triangles0clustering0to<b>distance1");
        await page.GetByLabel("Property").SelectOptionAsync("degree");
        await Expect(page.Locator("#plot .command")).ToContainTextAsync("--properties degree --format");
        await page.Locator("#plot figure").PressAsync("ArrowRight");
        await Expect(page.Locator("#plot .tip")).ToContainTextAsync(Label);
        Assert.EndsWith(",<b>\n", await Download("CSV"));
        await Expect(page.Locator("#column-ticks")).ToContainTextAsync(Label);
        await Expect(page.Locator("#file-choice")).ToContainTextAsync("'&amp;'.json");
        await Expect(page.Locator("b, img[src=x]")).ToHaveCountAsync(0);
    }

    [Fact(SkipUnless = nameof(HasBrowser), Skip = "Needs Chromium on the PATH.")]
    public async Task A_study_outlives_its_tab_is_cancelled_and_resumed_and_its_plot_downloads()
    {
        await Click("Studies");
        var form = page.Locator("#study-form");
        await form.GetByLabel("copies").FillAsync("many");
        await Click("Run");
        await Expect(form.Locator("label:has([name=copies]) .error")).ToContainTextAsync("not a whole number");
        await form.GetByLabel("copies").FillAsync("100000");
        await Click("Run");
        await Expect(page.Locator("#study-list")).ToContainTextAsync("running");

        await Open("#view=studies&study=table-1.db");
        await Expect(page.Locator("#study-list .count")).ToHaveTextAsync(new Regex("^[1-9]"));
        await Click("Cancel");
        await Expect(page.Locator("#study-list")).ToContainTextAsync("stopped");
        var kept = StudyFileTests.Finished(shell["table-1.db"]);
        Assert.InRange(kept, 1, 799_999);
        await Expect(page.Locator("#results")).ToContainTextAsync("expected");
        await Expect(page.Locator("#result-plots .caution").First).ToHaveTextAsync("Unfinished: table-1.db");
        await Click("Resume");
        await Expect(page.Locator("#study-list .count")).Not.ToHaveTextAsync($"{kept} of 800000");
        await Click("Cancel");
        await Expect(page.Locator("#study-list")).ToContainTextAsync("stopped");
        Assert.InRange(StudyFileTests.Finished(shell["table-1.db"]), kept + 1, 799_999);

        await Click("Compare");
        await page.GetByLabel("Plot", new() { Exact = true }).SelectOptionAsync("cycles4");
        await Expect(page.Locator("#comparison img")).ToHaveAttributeAsync("alt", "4-cycles against μ");
        await page.Locator("#comparison figure").PressAsync("ArrowRight");
        await Expect(page.Locator("#comparison .tip")).ToContainTextAsync("μ: 0.1");
        foreach (var (kind, start) in new[] { ("SVG", "<?xml"), ("PNG", "PNG"), ("CSV", "series,x,y") })
        {
            Assert.Contains(start, (await Download(kind))[..12]);
        }
    }

    [Fact(SkipUnless = nameof(HasBrowser), Skip = "Needs Chromium on the PATH.")]
    public async Task A_browser_without_the_token_and_a_page_of_another_explorer_are_turned_away()
    {
        var root = server.Address.Split('?')[0];
        Assert.Equal(401, (await (await browser.NewPageAsync()).GotoAsync(root))!.Status);
        using var other = new ExplorerServer(shell.Folder, 0, 1);
        var neighbor = await page.Context.NewPageAsync();
        await neighbor.GotoAsync(other.Address);
        Assert.Equal(
            403,
            (
                await neighbor.RunAndWaitForResponseAsync(
                    () => neighbor.EvaluateAsync($"location.href = '{root}api/catalog'"),
                    root + "api/catalog"
                )
            ).Status
        );
    }

    private Task Click(string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).ClickAsync();

    private async Task<string> Download(string button) =>
        File.ReadAllText(await (await page.RunAndWaitForDownloadAsync(() => Click(button))).PathAsync());

    /// <summary>Closes the tab, if there is one, and opens another.</summary>
    private async Task Open(string state)
    {
        await (page?.CloseAsync() ?? Task.CompletedTask);
        page = await (
            await browser.NewContextAsync(
                new()
                {
                    ViewportSize = new() { Width = 1024, Height = 800 },
                }
            )
        ).NewPageAsync();
        page.Console += (_, message) => errors.AddRange(message.Type == "error" ? [message.Text] : []);
        page.PageError += (_, error) => errors.Add(error);
        page.Request += (_, request) => errors.AddRange(request.Url.Contains(server.Address.Split('?')[0]) ? [] : [request.Url]);
        await page.GotoAsync(server.Address + state);
    }
}
