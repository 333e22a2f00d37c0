using System.Text.RegularExpressions;

namespace Hiernet;

/// <summary>Where an edge list's data starts, and which columns hold the two ends.</summary>
/// <param name="SkippedLines">Titles and the header.</param>
/// <param name="From">The column of the first end.</param>
/// <param name="To">The column of the second, which comes later.</param>
/// <param name="AreNumbers">Whether most ids are numbers, so that any common delimiter may stand between them.</param>
internal sealed partial record EdgeColumns(int SkippedLines, int From, int To, bool AreNumbers)
{
    private const int MostSkipped = 10;

    public static EdgeColumns Of(TextSample sample, ReadOptions options)
    {
        var (rows, hasHeader) = (sample.Rows, options.HasHeader);
        var skipped = hasHeader == false || sample.IsOurs ? 0 : Math.Max(hasHeader == true ? 1 : 0, LeadingLines(rows, sample.Delimiter));
        var header = skipped > 0 && rows.Length > 0 ? rows[skipped - 1] : [];
        var body = rows.Skip(skipped).Where(row => !row.SequenceEqual(header)).ToArray();

        // pandas and R put the row's number first, under an empty heading or none.
        var isNumbered = body.Length > 1 && header.Length > 1
            && body.Index().All(row => row.Item.Length == header.Length + 1 && row.Item[0] == $"{row.Index + 1}")
            && header.All(IsEndName);
        header = isNumbered ? ["", .. header] : header;
        var named = header.Index().Where(column => IsEndName(column.Item)).Select(column => column.Index).ToArray();
        var (from, to) = options.Columns is var (left, right) ? (left - 1, right - 1)
            : named is [var first, _, ..] && Partner(header, named) is var second && body.All(row => row.Length > second) ? (first, second)
            : FirstFilled(body, header is ["", _, _, ..] ? 1 : 0);
        if (options.Columns is null && header is [] && !sample.IsOurs)
        {
            RejectMarkers(body);
        }

        return new EdgeColumns(skipped, from, to, from == 0 && to == 1 && 2 * body.Count(HasNumbers) > body.Length);
    }

    /// <summary>Of source_id, source_name and target_id, the first pairs with the one that ends alike.</summary>
    private static int Partner(string[] header, int[] named) =>
        named.Skip(1).FirstOrDefault(column =>
            header[named[0]].Length > 2 && header[column].EndsWith(header[named[0]][^2..], StringComparison.OrdinalIgnoreCase), named[1]);

    /// <summary>"a -> b", Cytoscape's "a pp b" and DIMACS's "e 1 2" have a word that is no node.</summary>
    private static void RejectMarkers(string[][] body)
    {
        bool IsMarker(string[][] rows, int column) => rows.Length > 0 && rows.All(row => row.Length > 2 && row[column] == rows[0][column])
            && rows[0][column] != "" && TextSample.Number(rows[0][column]) is null;
        var suggestion = IsMarker(body, 1) && (body.Length > 1 || !body[0][1].Any(char.IsLetterOrDigit))
            ? "1,3" : body.Any(row => row is ["p", _, _, _]) && body[^1] is ["e" or "a", _, _, ..] ? "2,3" : null;
        if (suggestion is not null)
        {
            throw new HiernetException(
                $"One of the first two columns looks like a marker, not a node. Say where the nodes are with --columns {suggestion} or --columns 1,2, and remove lines that are not edges.");
        }
    }

    /// <summary>The first two columns from a place on that are not empty throughout.</summary>
    private static (int, int) FirstFilled(string[][] body, int start) =>
        Enumerable.Range(start, 8).Where(column => body.Any(row => row.Length > column && row[column] != "")).ToArray() is [var first, var second, ..]
            ? (first, second)
            : (start, start + 1);

    private static int LeadingLines(string[][] rows, byte delimiter)
    {
        bool IsUnique(int index) => !rows.Skip(index + 1).Any(row =>
            !row.SequenceEqual(rows[index]) && row.Take(2).Intersect(rows[index].Take(2).Where(field => TextSample.Number(field) is null)).Any());
        var top = rows.Take(MostSkipped).Index().ToArray();
        if (top.FirstOrDefault(row => row.Item.Count(IsEndName) >= 2 && IsUnique(row.Index)
            && !rows.Take(row.Index).Any(HasNumbers)) is (var header, not null)
            && (rows[header].Any(field => field.Length > 1) || rows.Skip(header + 1).All(HasNumbers))
                && (header == 0 || rows.Take(header).All(row => row.Length != rows[^1].Length)))
        {
            return header + 1;
        }

        // Above a table of numbers, whatever is not numbers is a title or header.
        var words = top.TakeWhile(row => row.Item is [] || (!HasNumbers(row.Item) && IsUnique(row.Index))).Count();
        if (words > 0 && words < rows.Length && rows.Skip(words).All(row => HasNumbers(row) || row.Length < 2) && HasNumbers(rows[words]))
        {
            return words;
        }

        // Above names, a title has another width than the table, and a header has a word above a column of numbers or none above the first.
        var width = rows.CountBy(row => row.Length).Where(same => same.Key > 1).OrderByDescending(same => same.Value).ThenBy(same => same.Key)
            .FirstOrDefault().Key;
        var titles = top.TakeWhile(row => rows.Length > row.Index + 1 && !HasNumbers(row.Item)
            && (row.Item.Length < 2 || (delimiter == Fields.Space && row.Item.Length > width && TextSample.Number(row.Item[2]) is null
                && rows.Skip(MostSkipped).All(other => other.Length == width) && IsUnique(row.Index)))).Count();
        var isHeader = rows.Length > titles + 1
            && (rows[titles] is ["", _, _, ..] || (rows[titles] is [_, _, var third, ..] && TextSample.Number(third) is null && IsUnique(titles)
            && rows.Skip(titles + 1).All(row => row.Length > 2 && TextSample.Number(row[2]) is not null)));
        return titles + (isHeader ? 1 : 0);
    }

    private static bool HasNumbers(string[] row) =>
        row is [var first, var second, ..] && TextSample.Number(first) is not null && TextSample.Number(second) is not null;

    public static bool IsEndName(string field) => EndName().IsMatch(field);

    [GeneratedRegex(
        @"^(?:[ijuv]|v[12]|id[ _.-]?[12ab]|(?:source|target|from|to|src|dst|dest|destination|head|tail|start|end|origin|sender|recipient|receiver)(?:[ _.-]?(?:node|vertex))?(?:[ _.-]?(?:id|name))?"
        + @"|(?:node|vertex|gene|protein|interactor|residue|bin|name|person|user|author|character)[ _.-]?(?:[12abijuv]|from|to))$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex EndName();
}
