namespace Hiernet;

/// <summary>Draws the link bits of one level of one network: of a run of clusters, or of any one alone.</summary>
[SkipLocalsInit]
internal readonly struct LinkSampler(LinkRule rule, RandomStream network, int level, int branching)
{
    /// <summary>Digits drawn at a time, so that they stay in the first-level cache.</summary>
    private const int StripDigits = 8192;

    /// <summary>By number of children, the link bits that a cluster has.</summary>
    private static readonly uint[] PossibleLinks =
        [.. Enumerable.Range(0, 16).Select(children => (1u << ClusterLinks.Pairs(Math.Min(children, ClusterLinks.MaxInlineChildren))) - 1)];

    private readonly RandomStream stream = network.Branch(Purpose.Links, level);
    private readonly int pairs = ClusterLinks.Pairs(branching);

    /// <summary>Draws the links of a level whose clusters are the network's from <paramref name="first"/> on.</summary>
    public void Fill(Forest forest, int forestLevel, long first, Work work)
    {
        var target = forest[forestLevel];
        target.ReserveWideLinks();
        var hasDigits = forest.HasSingleNodeLeaves && (target.IsUniform || target.MostLeaves < LinkRule.TabulatedSizes);
        if (branching <= ClusterLinks.MaxLaneChildren && hasDigits && Lanes.HasAny)
        {
            if (Lanes.Has512)
            {
                FillInLanes<Lanes512>(target, first);
            }
            else
            {
                FillInLanes<PortableLanes>(target, first);
            }

            return;
        }

        for (var i = 0; i < target.Count; i++)
        {
            work.ThrowIfCancelled();
            Draw(first + i, forest.Size(forestLevel, i), target, i);
        }
    }

    /// <summary>Draws the links of one cluster of the network into a place in a level.</summary>
    public void Draw(long cluster, long size, Level target, int index)
    {
        var (count, probability) = (ClusterLinks.Pairs(target.Children(index)), rule.Probability(size));
        for (var pair = 0; pair <= count; pair += 32)
        {
            target.SetLinkWord(index, pair / 32, DrawWord(cluster, probability, pair, Math.Min(count, pair + 32)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private uint DrawWord(long cluster, double probability, int firstPair, int endPair)
    {
        var (limit, links) = (LinkRule.FirstDigit(probability), 0u);
        for (var pair = firstPair; pair < endPair; pair++)
        {
            var digit = stream.Digit(cluster, pair, pairs);
            var bit = digit != limit ? (digit - limit) >> 31 : LinkRule.BreakTie(probability, network, level, cluster, pair, pairs) ? 1u : 0;
            links |= bit << pair;
        }

        return links;
    }

    /// <summary>Draws one word of links for a strip of clusters at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillInLanes<T>(Level target, long first) where T : struct, ILanes<T>
    {
        // Each pair has a row of digits, with room at its end for a run that starts inside a word.
        var (row, isWide) = (StripDigits / Math.Min(pairs, 32) / 32 * 32, branching > ClusterLinks.MaxInlineChildren);
        Span<ushort> digits = stackalloc ushort[StripDigits + Scratch.Slack];
        Span<uint> wideWords = stackalloc uint[StripDigits / 32];
        var sharedLimit = T.All(target.IsUniform ? LinkRule.FirstDigit(rule.Probability(target.MostLeaves)) : 0);
        for (var start = 0; start < target.Count; start += row - 32)
        {
            var count = Math.Min(row - 32, target.Count - start);
            var words = isWide ? wideWords : target.Links.AsSpan(start);
            for (var firstPair = 0; firstPair < pairs; firstPair += 32)
            {
                var rows = Math.Min(32, pairs - firstPair);
                for (var pair = 0; pair < rows; pair++)
                {
                    stream.Digits(first + start, count, firstPair + pair, pairs, digits[(pair * row)..]);
                }

                var strip = new Strip(start, count, row, rows);
                for (var done = 0; (done = Compare(target, strip, done, ref digits[(int)(first & 3)], sharedLimit,
                    ref words[0])) < count; done += T.Count)
                {
                    for (var i = done; i < Math.Min(count, done + T.Count); i++)
                    {
                        var endPair = Math.Min(firstPair + rows, ClusterLinks.Pairs(target.Children(start + i)));
                        words[i] = DrawWord(first + start + i, rule.Probability(target.Leaves(start + i)), firstPair, endPair);
                    }
                }

                for (var i = 0; isWide && i < count; i++)
                {
                    target.SetLinkWord(start + i, firstPair / 32, words[i]);
                }
            }
        }
    }

    /// <summary>Turns digits into words of links until it meets a vector with a tie, and returns how far it got.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Compare<T>(Level target, in Strip strip, int done, ref ushort digits, T sharedLimit, ref uint words) where T : struct, ILanes<T>
    {
        ref uint limits = ref rule.FirstDigits[0], possible = ref PossibleLinks[0];
        ref uint firstChild = ref Unsafe.As<int, uint>(ref target.FirstChild[strip.Start]), firstLeaf = ref Unsafe.As<int,
            uint>(ref target.FirstLeaf[strip.Start]);
        var (isUniform, sizes, count, row, lastRow) = (target.IsUniform, target.MostLeaves + 1, strip.Count, strip.Row, (strip.Rows - 1) * strip.Row);
        for (; done < count; done += T.Count)
        {
            T limit = sharedLimit, links = default, ties = default;
            if (!isUniform)
            {
                limit = LaneTable.LookUp(ref limits, sizes, T.Load(ref firstLeaf, done + 1) - T.Load(ref firstLeaf, done));
            }

            for (var place = lastRow + done; place >= done; place -= row)
            {
                // A difference is below 2^17 in size, so the last term has the sign bit only for 0.
                var difference = T.Widen(ref digits, place) - limit;
                links = (links << 1) | (difference >>> 31);
                ties |= ~difference & (difference - T.All(1));
            }

            if (!(ties >>> 31).IsZero)
            {
                break;
            }

            if (!isUniform && branching <= ClusterLinks.MaxInlineChildren)
            {
                links &= LaneTable.LookUp(ref possible, branching + 1, T.Load(ref firstChild, done + 1) - T.Load(ref firstChild, done));
            }

            links.Store(ref words, done);
        }

        return done;
    }

    /// <summary>A run of clusters, and the length and number of its rows of digits.</summary>
    private readonly record struct Strip(int Start, int Count, int Row, int Rows);
}
