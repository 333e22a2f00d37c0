using System.Buffers;
using System.Net;
using System.Text.RegularExpressions;
using Hiernet.Base.Runtime;
using Hiernet.Formats.Common;
using Hiernet.Structures.Networks;

namespace Hiernet.Formats.Documents;

/// <summary>Reads GML: nested lists of keys and values, of which one is the graph.</summary>
internal ref partial struct GmlReader(InputFile file, ReadOnlySpan<byte> text)
{
    private static readonly SearchValues<byte> WordEnds = SearchValues.Create(" \t\r\n[]"u8);

    private readonly PairSink pairs = new(file, PairKind.Edges);
    private readonly DeclaredNodes nodes = new(file);
    private readonly Dictionary<string, string> members = [];
    private readonly int length = text.Length;
    private ReadOnlySpan<byte> rest = text;
    private long line = 1;

    public static bool HasSign(string content) => Start().IsMatch(content);

    public static StoredNetwork Read(InputFile file, Work work) => new GmlReader(file, file.ReadAllText()).Read(work);

    private StoredNetwork Read(Work work)
    {
        var graphs = 0;
        while (NextMember(isNested: false, out var key, out var value))
        {
            if (!value.SequenceEqual("["u8) || !Ascii.EqualsIgnoreCase(key, "graph"u8))
            {
                Skip(value, 1);
            }
            else if (++graphs == 1)
            {
                ReadGraph(work.Part(0, 0.8));
            }
            else
            {
                throw file.Error(line, "A second graph starts here, and a file may hold only one.");
            }
        }

        var labels = graphs > 0 ? nodes.Settle(pairs) : throw file.Error(line, "This is not GML: it has no 'graph ['.");
        return pairs.Finish(nodes.Names.Count, labels, work.Part(0.8, 1));
    }

    private void ReadGraph(Work work)
    {
        for (var count = 0; NextMember(isNested: true, out var key, out var value); count++)
        {
            if ((count & 0xFFF) == 0)
            {
                work.Report(1 - ((double)rest.Length / length));
            }

            var start = line;
            if (value.SequenceEqual("["u8) && Ascii.EqualsIgnoreCase(key, "node"u8))
            {
                ReadMembers();
                nodes.Declare(
                    Required("id", start),
                    members.GetValueOrDefault("label") ?? members.GetValueOrDefault("name"),
                    start
                );
            }
            else if (value.SequenceEqual("["u8) && Ascii.EqualsIgnoreCase(key, "edge"u8))
            {
                ReadMembers();
                var weight = members.GetValueOrDefault("weight") ?? members.GetValueOrDefault("value");
                pairs.Add(
                    nodes.Refer(Required("source", start), start),
                    nodes.Refer(Required("target", start), start),
                    pairs.WeightOf(weight, start)
                );
            }
            else
            {
                pairs.Kind = key.SequenceEqual("directed"u8) && value.SequenceEqual("1"u8) ? PairKind.Arcs : pairs.Kind;
                Skip(value, 2);
            }
        }
    }

    private void ReadMembers()
    {
        members.Clear();
        while (NextMember(isNested: true, out var key, out var value))
        {
            if (!Skip(value, 3))
            {
                members.TryAdd(
                    Encoding.UTF8.GetString(key),
                    value is [(byte)'"', .. var inner, _]
                        ? WebUtility.HtmlDecode(Encoding.UTF8.GetString(inner))
                        : Encoding.UTF8.GetString(value)
                );
            }
        }
    }

    private readonly string Required(string key, long start) =>
        members.GetValueOrDefault(key) ?? throw file.Error(start, $"The list that starts here has no '{key}'.");

    /// <summary>If the value opens a list, passes that list, and returns true.</summary>
    private bool Skip(ReadOnlySpan<byte> value, int depth)
    {
        var open = value.SequenceEqual("["u8) ? 1 : 0;
        while (open > 0)
        {
            open +=
                !NextMember(isNested: true, out _, out var inner) ? -1
                : inner.SequenceEqual("["u8) ? 1
                : 0;
            if (depth + open > InputFile.MaxNesting)
            {
                throw file.Error(line, $"Lists are nested more than {InputFile.MaxNesting} deep.");
            }
        }

        return value.SequenceEqual("["u8);
    }

    /// <summary>False at the end of the list.</summary>
    private bool NextMember(bool isNested, out ReadOnlySpan<byte> key, out ReadOnlySpan<byte> value)
    {
        key = value = NextWord();
        if (isNested ? key.SequenceEqual("]"u8) : key.IsEmpty)
        {
            return false;
        }

        value = NextWord();
        return value.IsEmpty ? throw file.Error(line, "The file ends inside a list. Is it cut off?")
            : !(char.IsAsciiLetter((char)key[0]) || key[0] == '_') || value[0] == ']'
                ? throw file.Error(
                    line,
                    $"A key and its value should stand here, not {Fields.Show(key)} and {Fields.Show(value)}."
                )
            : true;
    }

    private ReadOnlySpan<byte> NextWord()
    {
        while (rest is [<= (byte)' ' or (byte)'#', ..])
        {
            line += rest is [(byte)'\n', ..] or [(byte)'\r', not (byte)'\n', ..] ? 1 : 0;
            rest =
                rest[0] != '#' ? rest[1..]
                : rest.IndexOfAny("\r\n"u8) is >= 0 and var end ? rest[end..]
                : [];
        }

        var size = rest switch
        {
            [] => 0,
            [(byte)'[' or (byte)']', ..] => 1,
            [(byte)'"', .. var inner] => inner.IndexOf((byte)'"') is >= 0 and var end
                ? end + 2
                : throw file.Error(line, "A text starts here and never ends."),
            _ => rest.IndexOfAny(WordEnds) is >= 0 and var end ? end : rest.Length,
        };
        var word = rest[..size];
        rest = rest[size..];
        line += word.Count((byte)'\n');
        return word;
    }

    [GeneratedRegex("""\A(?:(?:Creator|Version|comment)\s+(?:"[^"]*"|\S+)\s+)*graph\s*\[""", RegexOptions.IgnoreCase)]
    private static partial Regex Start();
}
