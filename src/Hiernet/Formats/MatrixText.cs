namespace Hiernet;

/// <summary>An adjacency matrix as rows of text: xRandNet's, or a spreadsheet's with labels.</summary>
internal static class MatrixText
{
    public static Graph Read(InputFile file, TextSample sample, Work work)
    {
        var (skipped, hasRowLabels, size) = Layout(sample);
        var (lines, edges, rowLabels, columnLabels) = (file.ReadLines(), new GraphBuilder(), new List<string>(), new List<string>());
        for (var i = 0; i < skipped && lines.Next(out var header); i++)
        {
            columnLabels.Clear();
            foreach (var field in new Fields(header, sample.Delimiter))
            {
                columnLabels.Add(file.Decode(field));
            }
        }

        var (rows, weights) = (0, 0L);
        for (; lines.Next(out var line); rows++)
        {
            work.Report(0.6 * rows / size);
            var fields = new Fields(line, sample.Delimiter);
            if (hasRowLabels && fields.MoveNext())
            {
                rowLabels.Add(file.Decode(fields.Current));
            }

            weights += rows < size ? ReadRow(fields, rows, size, edges)
                : throw new HiernetException($"The matrix has {size} columns but more rows. If this is a list of edges, add --from edges.");
        }

        if (rows < size)
        {
            throw new HiernetException($"The matrix has {size} columns but only {Wording.Count(rows, "row")}. Is the file cut off?");
        }

        file.EndLines();
        columnLabels = [.. columnLabels.Take(columnLabels.FindLastIndex(label => label != "") + 1).TakeLast(size)];
        if (hasRowLabels && columnLabels.Count == size && !columnLabels.SequenceEqual(rowLabels)
            && columnLabels.Order().SequenceEqual(rowLabels.Order()))
        {
            throw new HiernetException("The rows and the columns have their labels in different orders. Sort both alike.");
        }

        string[] labels = hasRowLabels ? [.. rowLabels] : columnLabels.Count == size ? [.. columnLabels] : [];
        return file.Finish(edges, size, lines.Declared.For(size) ?? NodeLabels.UnlessPlain(NodeLabels.RequireDistinct(labels)), weights,
            isDirected: true, work.Part(0.6, 1));
    }

    /// <summary>Each entry is followed by a space, as xRandNet has it.</summary>
    public static void Write(Network network, TextOutput output, Work work)
    {
        if (network.Labels is not null)
        {
            NodeLabels.Write(network, '#', edgesUseLabels: false, output);
        }

        var (empty, row) = (Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat("0 ", (int)network.Nodes)) + "\n"),
            new byte[(2 * network.Nodes) + 1]);
        for (var node = 0; node < network.Nodes; node++)
        {
            work.Report((double)node / network.Nodes);
            empty.CopyTo(row, 0);
            foreach (var neighbor in network.Neighbors(node))
            {
                row[2 * neighbor] = (byte)'1';
            }

            output.Write(row);
        }
    }

    private static (int Skipped, bool HasRowLabels, int Size) Layout(TextSample sample)
    {
        static bool AreEntries(IEnumerable<string> fields) => fields.All(field => TextSample.Number(field) is not null);
        static bool Count(IEnumerable<string> fields, int least) => fields.Select(TextSample.Number).ToArray() is [0 or 1, ..] values
            && values.Length >= least && values.Index().All(value => value.Item == values[0] + value.Index);
        var rows = sample.Rows;
        var skipped = rows.TakeWhile(row => row is [] or ["", ..] || (row.Length == 1 && rows[^1].Length > 1)
            || 2 * row.Count(field => TextSample.Number(field) is not null) < row.Length + (row.Length > 2 ? 1 : 0)).Count();
        if (skipped == rows.Length)
        {
            throw new HiernetException("The file holds no row of numbers.");
        }

        // Numbers as labels count up from 0 or 1, which no row or column of a matrix of three nodes does.
        var isNumberedHeader = rows.Length > skipped + 1 && (Count(rows[skipped], 3) || Count(rows[skipped].Skip(1), 3)
            || (rows[skipped].Length + 1 == rows[skipped + 1].Length && Count(rows[skipped], 2)))
            && !(sample.IsWhole && rows.Length - skipped == rows[^1].Length && rows[skipped].Length == rows[^1].Length && AreEntries(rows[skipped]));
        skipped += isNumberedHeader ? 1 : 0;
        var (firstColumn, width) = (rows.Skip(skipped).Select(row => row.FirstOrDefault("")).ToArray(), rows[skipped].Length);
        var hasRowLabels = width > 1 && (!AreEntries(firstColumn.Take(1)) || (skipped > 0 && rows[skipped - 1] is ["", ..])
            || (sample.IsWhole ? firstColumn.Length == width - 1
                && (Count(firstColumn, 2) || (skipped > 0 && firstColumn.SequenceEqual(rows[skipped - 1].TakeLast(width - 1))))
                : Count(firstColumn, 3)));
        return (skipped, hasRowLabels, width - (hasRowLabels ? 1 : 0));
    }

    /// <summary>Returns how many entries were weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ReadRow(Fields fields, int row, int size, GraphBuilder edges)
    {
        var (column, weights) = (0, 0);
        foreach (var field in fields)
        {
            if (column >= size && field.IsEmpty)
            {
                continue;
            }

            var entry = Fields.Number(field) ?? (column == row && TextSample.IsBlank(Encoding.Latin1.GetString(field)) ? 0 : (double?)null)
                ?? throw new HiernetException($"Entry {column + 1} of the row is {Fields.Show(field)}, which is not a number.");
            if (entry != 0 && column < size)
            {
                edges.Add(row, column);
                weights += entry == 1 ? 0 : 1;
            }

            column++;
        }

        return column == size ? weights : throw new HiernetException(
            $"The row has {Wording.Count(column, "entry", "entries")}, but the first has {size}. Is the file cut off?");
    }
}
