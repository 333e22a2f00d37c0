using System.Text.RegularExpressions;

namespace Hiernet;

/// <summary>The first data lines of a delimited text, from which its delimiter and its kind are told.</summary>
internal sealed partial class TextSample
{
    private const int MostLines = 500;

    public TextSample(InputFile file)
    {
        // Rows of a matrix can be long, and labels in comments many, so the sample grows until it has some lines.
        List<byte[]> lines = [];
        for (var size = 1 << 16; lines.Count < 8 && !IsWhole && size <= LineReader.MaxLineBytes; size *= 4)
        {
            var text = file.Text.Peek(size);
            var isAll = text.Length < size;
            var reader = new LineReader(new MemoryStream(
                text[..(isAll ? text.Length : text.LastIndexOfAny((byte)'\n', (byte)'\r') + 1)].ToArray()), file.Options.HasComments);
            for (lines.Clear(); lines.Count < MostLines && reader.Next(out var line);)
            {
                // NetworkX's attributes are one column, whatever they hold.
                lines.Add([.. line.IndexOf(" {"u8) is var brace and > 0 && line.TrimEnd(Fields.Space)[^1] == '}' ? line[..brace] : line]);
            }

            (IsWhole, IsOurs) = (isAll && lines.Count < MostLines, reader.Declared.Count is not null);
        }

        Delimiter = file.Options.Delimiter is { } given
            ? (byte)given : "\t;,| "u8.ToArray().MaxBy(candidate => Score([.. lines.TakeLast(50)], candidate));
        Rows = [.. lines.Select(line => file.Options.Delimiter is null && Pair().Match(Encoding.Latin1.GetString(line)) is { Success: true } pair
            ? [pair.Groups[1].Value, pair.Groups[2].Value]
            : Split(line, Delimiter))];
        FillDiagonal();
    }

    public byte Delimiter { get; }

    /// <summary>Each line's fields, without empty ones at its end.</summary>
    public string[][] Rows { get; }

    /// <summary>Whether these are all of the file's lines.</summary>
    public bool IsWhole { get; }

    /// <summary>Whether Hiernet's own comments precede the data, which then has no header.</summary>
    public bool IsOurs { get; }

    public static double? Number(string field) => Fields.Number(Encoding.Latin1.GetBytes(field));

    /// <summary>Whether the text is an adjacency matrix and not a list of edges.</summary>
    public bool IsMatrix()
    {
        if (Rows is not [.., var last] || (Rows[0].Length <= 4 && Rows[0].Count(field => field.Length > 2 && EdgeColumns.IsEndName(field)) == 2))
        {
            return false;
        }

        // Rows of 0 and 1 give a matrix away even if it is cut off or damaged.
        if (2 * Rows.Count(row => row.Count(field => Number(field) is 0 or 1) is var bits && bits >= 4 && bits >= row.Length - (bits > 6 ? 2 : 1)
            && row.Take(2).Any(field => Number(field) is 0 or 1)) > Rows.Length)
        {
            return true;
        }

        foreach (var labels in (int[])[0, 1])
        {
            // The entries are the rows as wide as the last, below any title and header.
            var size = last.Length - labels;
            var entries = Rows.Reverse().TakeWhile(
                row => row.Length == last.Length && row.Skip(labels).All(field => Number(field) is not null)).Take(size)
                .Reverse().Select(row => row.Skip(labels).Select(Number).ToArray()).ToArray();
            var isBinary = entries.Length > 0 && entries.All(row => row.All(entry => entry is 0 or 1));
            var isSquare = IsWhole && entries.Length == size && Rows.Length <= size + (size > 2 ? 3 : labels);
            var isSymmetric = isSquare && entries.Index()
                .All(row => row.Item[row.Index] == 0 && row.Item.Index().All(entry => entries[entry.Index][row.Index] == entry.Item));
            if (labels == 0 ? isBinary && (size > 3 || (isSquare && Rows.SkipLast(size).All(row => !row.All(field => Number(field) is not null))))
                : isBinary && (size > 3 || (isSymmetric && size > 1 && (size > 2 || Rows.Length > size))))
            {
                return true;
            }

            if (size > 2 && (isSymmetric || (size > 20 && entries.Length > 1)))
            {
                return (size > 4 && isSymmetric) || size > 20
                    ? true
                    : throw new HiernetException(
                        "This could be a weighted adjacency matrix or a list of edges. Say which with --from matrix or --from edges.");
            }
        }

        return false;
    }

    /// <summary>What spreadsheets put on the diagonal of a matrix.</summary>
    public static bool IsBlank(string field) => field is "" or "-" or "NA" or "NaN" or "nan" or "x" or "X";

    /// <summary>If each row below a header is blank under its own label, reads those entries as 0.</summary>
    private void FillDiagonal()
    {
        var body = Rows.Skip(1).Index().ToArray();
        if (body.Length > 1 && Rows[0].Length > body.Length && body.All(
            row => row.Item.Length > row.Index && row.Item[0] == Rows[0][row.Index + 1] && IsBlank(row.Item.ElementAtOrDefault(row.Index + 1) ?? "")))
        {
            Array.ForEach(body, row => Rows[row.Index + 1] = [.. row.Item.Take(row.Index + 1), "0", .. row.Item.Skip(row.Index + 2)]);
        }
    }

    /// <summary>Two numbers, which may have any of these delimiters on any line.</summary>
    [GeneratedRegex(@"^(\d+)[\t,; ] *(\d+) *$")]
    private static partial Regex Pair();

    /// <summary>Bytes become characters one for one: the sample is only compared, never shown.</summary>
    private static string[] Split(byte[] line, byte delimiter)
    {
        List<string> fields = [];
        foreach (var field in new Fields(line, delimiter))
        {
            fields.Add(Encoding.Latin1.GetString(field));
        }

        return [.. fields.Take(fields.FindLastIndex(field => field != "") + 1)];
    }

    /// <summary>
    /// A delimiter is better if it leaves more lines with two numbers, and then if it splits most lines at all.
    /// Of equals the earlier wins, since names more often hold spaces than commas, and commas than tabs.
    /// </summary>
    private static (int Numeric, bool Splits) Score(byte[][] lines, byte delimiter)
    {
        var rows = Array.ConvertAll(lines, line => Split(line, delimiter));
        var numeric = rows.Count(row => row is [var first, var second, ..] && Number(first) is not null && Number(second) is not null);
        return (2 * numeric >= rows.Length ? numeric : 0, 2 * rows.Count(row => row.Length > 1) >= rows.Length);
    }
}
