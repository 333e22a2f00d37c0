namespace Hiernet.Tests;

/// <summary>Every file here is a triangle with a tail, or is refused.</summary>
public sealed class RealFileTests : IDisposable
{
    private const string Banner = "%%MatrixMarket matrix coordinate pattern symmetric\n";

    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Theory]
    [InlineData("a.edges", "0 1\r1 2\r\r0 2\r2 3", "")]
    [InlineData("a.edges", "# a graph\n% by me\n  0   1\n1\t2 # close\n\n0 2\r\n2 3\n\x1A", "")]
    [InlineData("a.txt", "0,1\n1;2\n0 2\n2, 3\n", "")]
    [InlineData("a.csv", "1,0;2,0\n2,0;3,0\n1,0;3,0\n3,0;4,0\n", "1,0,2,0,3,0,4,0")]
    [InlineData("a.tsv", "1\t2\n2\t1,234\n1\t1,234\n1,234\t5\n", "1,2,1,234,5")]
    [InlineData("a.csv", "1;2\n2;3\n1;3\n3;1 234\n", "1,2,3,1 234")]
    [InlineData("a.csv", "0,1 # near\n1 ,2\n0,2\n2,3\n", "")]
    [InlineData(
        "a.txt",
        "// by me\n{\"nodes\": [{}, {}, {}, {}], \"links\": [{\"source\": 0, \"target\": 1}, {\"source\": 1, \"target\": 2}, {\"source\": 0, \"target\": 2}, {\"source\": 2, \"target\": 3}]}",
        ""
    )]
    [InlineData("a.edges", "1,2 0.5\n2,300 7\n1,300 1.5\n300,400 2\n", "1,2,300,400")]
    [InlineData("a.edges", "0,1;5\n1,2;6\n2,0;7\n2,3;8\n", "")]
    [InlineData("a.edges", "0 1,5\n1 2,7\n0 2,1\n2 3,4\n", "")]
    [InlineData("a.edges", "0 1\n1 2\n2,0 # x\n2 3\n", "")]
    [InlineData("a.csv", "0,1\n1,2\n2 0 # a, b\n2,3\n", "")]
    [InlineData("a.csv", "1,2 #1\n2 #1,3 #2\n1,3 #2\n3 #2,4\n", "1,2 #1,3 #2,4")]
    [InlineData("a.csv", "0;1 # a\n1;2 # b\n0;2 % c\n2;3 # d\n", "")]
    [InlineData("a.edges", "1 2\n2 3\n1 3\n3 4\n", "1,2,3,4")]
    [InlineData("a.edges", "10 20\n20 3000000000\n10 3000000000\n3000000000 4000000000\n", "10,20,3000000000,4000000000")]
    [InlineData("a.txt", "0.000000e+00 1.000000e+00\n1.0 2\n0 2.0\n2 3\n", "")]
    [InlineData("a.edges", "0 1 {'weight': 4, 'a': 'b c'}\n1 2 {}\n0 2 {}\n2 3 {'weight': 1}\n", "")]
    [InlineData(
        "a.edges",
        "a b {'weight': 4, 'k': 1}\nb C#1 {'weight': 4, 'k': 1}\na C#1 {'weight': 4, 'k': 1}\nC#1 d {}\n",
        "a,b,C#1,d"
    )]
    [InlineData("a.csv", "My network, 2026\n\nSource,Target,Weight\n0,1,0.5\n1,2,2\n,,\n0,2,1\n2,3,1\n", "")]
    [InlineData("a.csv", "sep=;\nvon;nach;w\n0;1;0,5\n1;2;2,5\n0;2;1\n2;3;1\n", "")]
    [InlineData("a.csv", ",source,target\n0,a,b\n1,b,c\n2,a,c\n3,c,d\n", "a,b,c,d")]
    [InlineData("a.txt", "\"from\" \"to\"\n\"1\" 5 6\n\"2\" 6 7\n\"3\" 5 7\n\"4\" 7 8\n", "5,6,7,8")]
    [InlineData(
        "a.csv",
        "\"New York\",\"O\"\"Hare\"\n\"O\"\"Hare\",\"c, d\"\nNew York,\"c, d\"\n\"c, d\",5'UTR\n",
        "New York,O\"Hare,c, d,5'UTR"
    )]
    [InlineData("a.tsv", "Contacts\ngene1\tgene2\na 1\tb\nb\tc,x\na 1\tc,x\nc,x\td\n", "a 1,b,c,x,d")]
    [InlineData("a.csv", "0,,1E+00\n1,,2\n0,,2\n2,,3\n", "")]
    [InlineData("a.csv", "source_id,source_name,target_id,target_name\n0,a,1,b\n1,b,2,c\n0,a,2,c\n2,c,3,d\n", "")]
    [InlineData("a.csv", "day,sender,recipient\nMon,a,b\nTue,b,c\nday,sender,recipient\nTue,a,c\nWed,c,d\n", "a,b,c,d")]
    [InlineData(
        "a.edges",
        "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n(0, 0) (1, 1) {}\n(1, 1) (2, 1) {}\n",
        "(0, 0),(0, 1),(1, 1),(2, 1)"
    )]
    [InlineData("a.csv", ",a,b,c,d\na,,1,1,0\nb,1,NA,1,0\nc,1,1,-,1\nd,0,0,1,\n", "a,b,c,d")]
    [InlineData("a.csv", ",a,b,c,d\na,1,0.5,0.2,0\nb,0.5,1,7,0\nc,0.2,7,1,3\nd,0,0,3,1\n", "a,b,c,d")]
    [InlineData("a.csv", "Contacts\ngene,a,b,c,d\na,,1,1,\nb,1,,1,\nc,1,1,,1\nd,,,1,\n", "a,b,c,d")]
    [InlineData("a.csv", "tf,target,source\na,b,x\nb,c,x\na,c,y\nc,d,y\n", "a,b,c,d")]
    [InlineData("a.csv", "score,tf,target\n0.5,a,b\n0.7,b,c\n0.1,a,c\n0.2,c,d\n", "a,b,c,d")]
    [InlineData("a.csv", "airport1,airport2,start,end\na,b,1,2\nb,c,1,2\na,c,1,2\nc,d,1,2\n", "a,b,c,d")]
    [InlineData("a.csv", "source,target,w,x,y\n0,1,1,0,1\n1,2,1,1,1\n0,2,1,0,0\n2,3,1,1,0\n", "")]
    [InlineData("a.csv", "regulator,target\na,b\nb,c\na,c\nc,d\n", "a,b,c,d")]
    [InlineData("a.txt", "4\n0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n", "")]
    [InlineData("a.edges", "u v\nv w\nu w\nw x\n", "u,v,w,x")]
    [InlineData("a.txt", "0 1 1 0 \n1 0 1 0 \n1 1 0 1 \n0 0 1 0 \n", "")]
    [InlineData("a.csv", ",a,b,c,d\na,0.0,1.0,1.0,0.0\nb,1.0,0.0,1.0,0.0\nc,1.0,1.0,0.0,1.0\nd,0.0,0.0,1.0,0.0\n", "a,b,c,d")]
    [InlineData("a.csv", "Title\n,0,1,2,3\n0,0,1,1,0\n1,1,0,1,0\n2,1,1,0,1\n3,0,0,1,0\n", "")]
    [InlineData("a.txt", "1 2 3 4\n1 0 1 1 0\n2 1 0 1 0\n3 1 1 0 1\n4 0 0 1 0\n", "1,2,3,4")]
    [InlineData("a.csv", "a;b;c;d\n0;1;1;0\n1;0;1;0\n1;1;0;1\n0;0;1;0\n", "a,b,c,d")]
    [InlineData("a.mtx", "%MatrixMarket matrix coordinate real general\n%\n4 4 5\n1 2 1.5\n2 3 1\n1 3 1\n3 4 1\n1 4 0\n", "")]
    [InlineData("a.mtx", "%%MatrixMarket matrix array integer symmetric\n4 4\n0\n1\n1\n0\n0\n1\n0\n0\n1\n0\n", "")]
    [InlineData(
        "a.graphml",
        "<graphml><graph><edge source='c' target='d'/><node id='a'/><node id='b'/><node id='c'/><node id='d'/>"
            + "<edge source='a' target='b'/><edge source='b' target='c'/><edge source='a' target='c'/></graph></graphml>",
        "a,b,c,d"
    )]
    public void A_file_as_people_save_it_gives_the_clean_result(string name, string text, string labels)
    {
        foreach (
            var encoding in new[] { new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, new UnicodeEncoding(true, false) }
        )
        {
            var network = NetworkFile.Read(shell.Write(name, [.. encoding.GetPreamble(), .. encoding.GetBytes(text)]));
            Assert.Equal([2, 2, 3, 1], network.Get(Property.Degree));
            Assert.Equal(labels, string.Join(',', network.Labels ?? []));
        }
    }

    [Theory]
    [InlineData("node1 node2\nnode3 node4\nnode4 node5\n", 5)]
    [InlineData("GeneA,GeneB\nGeneC,GeneD\nGeneD,GeneE\n", 5)]
    [InlineData("user1,user2,5\nann,bob,1\nbob,cy,2\n", 5)]
    [InlineData("A,B,NA\nC,D,1\nD,E,2\nA,C,1\n", 5)]
    [InlineData("ann,hub,3\nbob,hub,1\ncy,hub,2\n", 4)]
    public void An_edge_is_not_taken_for_a_header_or_a_marker(string text, long nodes)
    {
        var network = NetworkFile.Read(shell.Write("a.csv", text));
        Assert.Equal((nodes, 3), (network.Nodes, (int)network.Get(Property.Edges)));
    }

    [Fact]
    public void A_file_that_is_read_without_its_partition_loses_no_node()
    {
        const string Generate = "generate --model regular -p 3 --levels 3 --mu 1 --seed 1";
        shell.Run($"{Generate} --to pairs -o ~/a.csv").Succeeded();
        Assert.Equal(27, NetworkFile.Read(shell["a.csv"]).Nodes);
        shell.Run($"{Generate} --to matrix -o ~/b.edges").Refused("is read as a list of edges");
    }

    [Fact]
    public void An_unknown_format_is_refused()
    {
        Expect.Refusal("format is 99", () => NetworkFile.Write(Samples.Figure1.Tree, shell["a.json"], (NetworkFormat)99));
        Expect.Refusal("format is 99", () => _ = new ReadOptions { Format = (NetworkFormat)99 });
    }

    [Fact]
    public void A_legacy_code_page_is_assumed_aloud_or_named()
    {
        shell.Write("a.csv", [0xE9, .. ",b\n"u8]);
        var assumed = shell.Run("query ~/a.csv --node é --properties neighbors --format json");
        Assert.Equal("""{"node":"é","neighbors":["b"]}""", assumed.Json.GetRawText());
        Assert.Contains("--encoding", assumed.Error);
        Assert.Empty(shell.Run("query ~/a.csv --node й --encoding windows-1251").Succeeded().Error);
    }

    [Theory]
    [InlineData("Anna,b\nanna,c\n", "look alike")]
    [InlineData("Zoë,b\nZoe\u0308,c\n", "look alike")]
    [InlineData("0,1\n2,3\n4,5\n5,O\n", "Most ids are numbers")]
    [InlineData("007 a\n7 b\n", "look alike")]
    [InlineData("a,b\nb,NA\n", "missing value")]
    [InlineData("1 2 0\n2 3 5\n3 4 0.5\n1 4 0.0\n", "is 0 in 2 lines")]
    [InlineData("from,to\n#DIV/0!,2\n2,3\n", "--comments no")]
    [InlineData("wer,wen\nann,bob\nbob,cy\n", "--header yes")]
    [InlineData("#tag a\na b\nb c\n", "--comments no")]
    [InlineData("Source,Target\n#x,a\na,b\n", "--comments no")]
    public void A_likely_slip_is_pointed_out(string text, string warning) =>
        Assert.Contains(warning, shell.Run("analyze -", Encoding.UTF8.GetBytes(text)).Succeeded().Error);

    [Fact]
    public void The_columns_can_be_chosen() =>
        Assert.Equal(
            "1 2\n2 3\n",
            shell.Run("convert - - --to edges --columns 1,3", "1 pp 2\n2 pp 3\n"u8.ToArray()).Output[^8..]
        );

    [Fact]
    public void Each_kind_of_loss_gets_one_counted_warning()
    {
        shell.Write("a.edges", "0 1 5\n1 0 5\n1 2\n1 2\n1 2\n2 2\n3 3\n0 0\n");
        Assert.Equal(
            [
                "Weights were dropped from 2 edges. --min-weight leaves out weak pairs.",
                "Dropped 3 self-loops.",
                "Dropped 2 repeated edges.",
                "Directions were dropped: 1 edge came in both directions, and each counts once.",
            ],
            shell.Run("analyze ~/a.edges").Error.TrimEnd().Split('\n').Select(line => line.Split("a.edges: ")[1])
        );
    }

    [Theory]
    [InlineData("a.edges", "0 1\n1 2\n2", "a.edges, line 3: An edge needs two nodes")]
    [InlineData("a.csv", "0,1\n1,,7\n", "line 2: An edge needs two nodes")]
    [InlineData("a.edges", "# nothing\n", "no edge and no node")]
    [InlineData("a.edges", "# hiernet-nodes=99999999999\n0 1\n", "must be from 1 to")]
    [InlineData("a.edges", "a b\nb c\nNew York a\n", "--delimiter space")]
    [InlineData("a.edges", "a -> b\nb -> c\n", "--columns 1,3")]
    [InlineData("a.txt", "5 4\n0 1\n1 2\n2 3\n3 4\n", "--header yes or --header no")]
    [InlineData("a.txt", "[[0 1]\n [1 0]]\n", "printed array")]
    [InlineData("a.edges", "a #b\n#b c\n", "line 2: This could be a comment or an edge")]
    [InlineData("a.txt", "0 2 3\n2 0 1\n3 1 0\n", "--from matrix or --from edges")]
    [InlineData("a.txt", "9 5 2\n5 9 0\n2 0 9\n", "--from matrix or --from edges")]
    [InlineData("a.csv", ",A,B,C\nB,1,0,0\nA,0,1,1\nC,1,0,0\n", "different orders")]
    [InlineData("a.csv", ",A,B,C\nA,self,2,3\nB,2,9,4\nC,3,4,9\n", "line 2: Entry 1")]
    [InlineData("a.csv", ",A,B,C\nA,9,2,3\nB,2,9,4\nC,3,4,9\nTotal,14,15,16\n", "line 5: The matrix has 3 columns but more rows")]
    [InlineData("a.csv", ",A,B,C,Remarks\nA,0,1,1,x\nB,1,0,0,y\nC,1,0,0,z\n", "line 2: Entry 4")]
    [InlineData("a.txt", "0 1 1 0\n1 0 1 0\n1 1 0 1\n", "only 3 rows")]
    [InlineData("a.txt", "0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0", "line 4: The row has 2 entries")]
    [InlineData("a.txt", "0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 x 0\n", "line 4: Entry 3")]
    [InlineData("a.txt", "PK\x03\x04\0\0", "not a text file")]
    [InlineData("a.mtx", Banner + "3 3 2\n2 1\n", "ends after 1")]
    [InlineData("a.mtx", Banner + "3 3 1\n4 1\n", "line 3: A node is '4'")]
    [InlineData("a.mtx", Banner + "2000000000 2000000000 1\n", "line 2: The number of nodes")]
    [InlineData("a.mtx", Banner + "9 9 999999999999\n", "of memory")]
    [InlineData("a.mtx", Banner + "3 4 1\n", "is square")]
    [InlineData(
        "a.graphml",
        "<!DOCTYPE g [<!ENTITY x 'y'>]>\n<graphml><graph><node id='&x;'/></graph></graphml>",
        "line 2: The XML is malformed"
    )]
    [InlineData(
        "a.graphml",
        "<graphml><graph><node id='a'/>\n<edge source='a' target='b'/></graph></graphml>",
        "line 2: An edge names the node 'b'"
    )]
    [InlineData("a.hnet", "0 1\n1 2\n2 3\n3 4\n4 5\n", "signature")]
    public void A_bad_or_ambiguous_file_is_refused_with_its_line_and_cause(string name, string text, string cause)
    {
        shell.Write(name, text);
        shell.Run($"analyze ~/{name}").Refused(cause);
    }

    [Theory]
    [InlineData("0 1\n0 2\n0 3\n1 2\n", "Nodes 1 and 3 are not joined, but nodes 0 and 2")]
    [InlineData("0 1\n1 3\n", "Nodes 1 and 3 are joined, but nodes 0 and 2")]
    [InlineData("0 1\n1 4\n", "That has 4 nodes")]
    public void A_network_that_does_not_fit_its_partition_names_the_nodes(string pairs, string cause)
    {
        shell.Write("a.txt", pairs);
        shell.Write("a.branches", "2 \n2 2 \n");
        shell.Run("analyze ~/a.txt").Refused(cause);
    }

    [Fact]
    public void A_partition_is_never_overwritten_by_that_of_another_file()
    {
        const string Generate = "generate --model irregular -p 3 -n 30 --mu 0.3 --to matrix";
        shell.Run($"{Generate} --seed 1 -o ~/a.txt").Succeeded();
        shell.Run($"{Generate} --seed 2 -o ~/a.csv").Refused("is the partition of");
        shell.Run($"{Generate} --seed 1 -o ~/mu0.3").Succeeded();
        shell.Run($"{Generate} --seed 2 -o ~/mu0.5").Succeeded();
        Assert.Equal(File.ReadAllText(shell["a.branches"]), File.ReadAllText(shell["mu0.3.branches"]));
    }

    [Fact]
    public void A_pair_list_holds_numbers_and_keeps_its_labels()
    {
        shell.Run("convert - ~/a.txt --to pairs", "a b\nb c\n"u8.ToArray()).Succeeded();
        Assert.EndsWith("\n0 1\n1 2\n", File.ReadAllText(shell["a.txt"]));
        Assert.Equal(["a", "b", "c"], NetworkFile.Read(shell["a.txt"]).Labels);
    }

    [Theory]
    [InlineData("0 3\n1 2\n2 4\n1 4\n4 5\n")]
    [InlineData("a b\nc d\nd e\nc e\ne a\nb f\n")]
    public void The_method_does_not_change_the_order_of_nodes(string edges)
    {
        shell.Write("a.edges", edges);
        foreach (
            var command in new[]
            {
                "analyze ~/a.edges --properties degree,clustering --format json",
                "query ~/a.edges --node 1 --to 4",
            }
        )
        {
            Assert.Equal(shell.Run(command).Succeeded().Output, shell.Run(command + " --method tree").Output);
        }
    }

    [Theory]
    [InlineData("a.edges.gz")]
    [InlineData("a.hnet")]
    public void A_cut_or_damaged_binary_file_is_never_read(string name)
    {
        NetworkFile.Write(IrregularModel.WithNodes(3, 40, 0.3).Draw(1), shell[name]);
        var bytes = File.ReadAllBytes(shell[name]);
        Samples.ForSeeds(bytes.Length - 2, cut =>
            Expect.Refusal("cut off", () => NetworkFile.Read(shell.Write(name, bytes[..(cut + 2)])))
        );
        bytes[^6] ^= 1;
        Expect.Refusal("damaged", () => NetworkFile.Read(shell.Write(name, bytes)));
    }

    [Theory]
    [InlineData("a.csv", "0,1,2\n1,2 ,5\n0,2\t,7\n2,3,2\n3,0,1\n")]
    [InlineData("a.net", "*Vertices 4\n*Edges\n1 2 2\n2 3 5 c Red\n1 3 7\n3 4 2\n4 1 c Blue\n")]
    public void A_weight_is_found_behind_spaces_and_before_drawing_words(string name, string text) =>
        Assert.Equal(4, NetworkFile.Read(shell.Write(name, text), new() { MinWeight = 2 }).Get(Property.Edges));

    [Theory]
    [InlineData(
        "a.gml",
        "graph [ node [ id 0 ] node [ id 1 ] node [ id 2 ] edge [ source 0 target 1 weight 9 ]\nedge [ source 1 target 2 weight \"low\" ] ]",
        2
    )]
    [InlineData(
        "a.json",
        "{\"nodes\": [{\"id\": 0}, {\"id\": 1}, {\"id\": 2}], \"links\": [{\"source\": 0, \"target\": 1, \"weight\": 9},\n{\"source\": 1, \"target\": 2, \"weight\": \"low\"}]}",
        2
    )]
    [InlineData(
        "a.gexf",
        "<gexf><graph><nodes><node id='0'/><node id='1'/><node id='2'/></nodes><edges><edge source='0' target='1' weight='9'/>\n<edge source='1' target='2' weight='low'/></edges></graph></gexf>",
        2
    )]
    [InlineData("a.net", "*Vertices 3\n*Edges\n1 2 9\n2 3 low\n", 4)]
    [InlineData("a.col", "p edge 3 2\ne 1 2 9\ne 2 3 low\n", 3)]
    public void A_word_for_a_weight_stops_a_threshold_and_is_reported_by_a_fit(string name, string text, int line)
    {
        Assert.Equal(2, NetworkFile.Read(shell.Write(name, text)).Get(Property.Edges));
        shell.Run($"analyze ~/{name} --min-weight 0.5").Refused($"line {line}: The weight is 'low'");
        Assert.Contains("no number in 1 pair", shell.Run($"fit ~/{name}").Succeeded().Error);
    }

    [Fact]
    public void A_first_line_with_one_number_is_not_skipped_in_silence() =>
        Assert.Contains("'0,x', was skipped", shell.Run("analyze -", "0,x\n1,2\n0,2\n2,3\n"u8.ToArray()).Succeeded().Error);
}
