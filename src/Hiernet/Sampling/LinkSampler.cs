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
        var hasDigits = forest.HasSingleNodeLeaves && (target.IsUniform || target.MostLeaves < LinkRule.TabulatedSizes);
        if (branching <= ClusterLinks.MaxInlineChildren && hasDigits && Lanes.HasAny)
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
        var children = target.Children(index);
        var (count, probability) = (ClusterLinks.Pairs(children), rule.Probability(size));
        var limit = LinkRule.FirstDigit(probability);
        if (children <= ClusterLinks.MaxInlineChildren)
        {
            var links = 0u;
            for (var pair = 0; pair < count; pair++)
            {
                links |= Bit(stream.Digit(cluster, pair, pairs), limit, probability, cluster, pair) << pair;
            }

            target.Links[index] = links;
            return;
        }

        Span<ulong> words = stackalloc ulong[64 + 8];
        var bits = target.AddWideLinks(index);
        var shift = 16 * (int)(cluster & 3);
        for (var done = 0; done < count; done += 64)
        {
            var (batch, word) = (Math.Min(64, count - done), 0ul);
            stream.Fill(RandomStream.Position(cluster, done, pairs), 1, batch, words);
            for (var k = 0; k < batch; k++)
            {
                word |= (ulong)Bit((ushort)(words[k] >> shift), limit, probability, cluster, done + k) << k;
            }

            bits[done / 64] = word;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Bit(uint digit, uint limit, double probability, long cluster, int pair) =>
        digit != limit ? (digit - limit) >> 31 : LinkRule.BreakTie(probability, network, level, cluster, pair, pairs) ? 1u : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillInLanes<T>(Level target, long first) where T : struct, ILanes<T>
    {
        // Each pair has a row of digits, with room at its end for a run that starts inside a word.
        var row = StripDigits / pairs / 32 * 32;
        Span<ushort> digits = stackalloc ushort[StripDigits + Scratch.Slack];
        var sharedLimit = T.All(target.IsUniform ? LinkRule.FirstDigit(rule.Probability(target.MostLeaves)) : 0);
        for (var start = 0; start < target.Count; start += row - 32)
        {
            var count = Math.Min(row - 32, target.Count - start);
            for (var pair = 0; pair < pairs; pair++)
            {
                stream.Digits(first + start, count, pair, pairs, digits[(pair * row)..]);
            }

            for (var done = 0; (done = Compare(target, start, done, count, ref digits[(int)(first & 3)], row, sharedLimit)) < count; done += T.Count)
            {
                for (var index = start + done; index < start + Math.Min(count, done + T.Count); index++)
                {
                    Draw(first + index, target.Leaves(index), target, index);
                }
            }
        }
    }

    /// <summary>Turns digits into links until it meets a vector with a tie, and returns how far it got.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Compare<T>(Level target, int start, int done, int count, ref ushort digits, int row, T sharedLimit) where T : struct, ILanes<T>
    {
        ref uint stored = ref target.Links[start], limits = ref rule.FirstDigits[0], possible = ref PossibleLinks[0];
        ref uint firstChild = ref Unsafe.As<int, uint>(ref target.FirstChild[start]), firstLeaf = ref Unsafe.As<int, uint>(ref target.FirstLeaf[start]);
        var (isUniform, sizes, lastRow) = (target.IsUniform, target.MostLeaves + 1, (pairs - 1) * row);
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

            if (!isUniform)
            {
                links &= LaneTable.LookUp(ref possible, branching + 1, T.Load(ref firstChild, done + 1) - T.Load(ref firstChild, done));
            }

            links.Store(ref stored, done);
        }

        return done;
    }
}
