namespace Hiernet;

/// <summary>Draws the link bits of one level of one network: of a run of clusters, or of any one alone.</summary>
[SkipLocalsInit]
internal readonly struct LinkSampler(LinkRule rule, RandomStream network, int level, int branching)
{
    /// <summary>Clusters drawn at a time, so that their digits stay in the first-level cache.</summary>
    private const int Strip = 1024;

    private readonly RandomStream stream = network.Branch(Purpose.Links, level);
    private readonly int pairs = ClusterLinks.Pairs(branching);

    /// <summary>Draws the links of a level whose clusters are the network's from <paramref name="first"/> on.</summary>
    public void Fill(Forest forest, int forestLevel, long first, Work work)
    {
        var target = forest[forestLevel];
        var hasDigits = forest.HasSingleNodeLeaves && (target.IsUniform || target.MostLeaves <= LinkRule.TabulatedSizes);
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
        Span<ushort> buffer = stackalloc ushort[Strip + Scratch.Slack];
        Span<uint> limits = stackalloc uint[Strip];
        if (target.IsUniform)
        {
            limits[..Math.Min(Strip, target.Count)].Fill(LinkRule.FirstDigit(rule.Probability(target.MostLeaves)));
        }

        for (var start = 0; start < target.Count; start += Strip)
        {
            var count = Math.Min(Strip, target.Count - start);
            if (!target.IsUniform)
            {
                LookUpLimits<T>(target, start, limits[..count]);
            }

            ref var links = ref target.Links[start];
            ref var firstChild = ref Unsafe.As<int, uint>(ref target.FirstChild[start]);
            target.Links.AsSpan(start, count).Clear();
            for (int later = 1, pair = 0; later < branching; later++)
            {
                for (var end = pair + later; pair < end; pair++)
                {
                    var digits = stream.Digits(first + start, count, pair, pairs, buffer);
                    var (bit, laterChild) = (T.All(1u << pair), T.All((uint)later));
                    for (var i = 0; i < count; i += T.Count)
                    {
                        var (digit, limit) = (T.Widen(ref digits[0], i), T.Load(ref limits[0], i));
                        var possible = bit & T.Less(laterChild, T.Load(ref firstChild, i + 1) - T.Load(ref firstChild, i));
                        (T.Load(ref links, i) | (possible & T.Less(digit, limit))).Store(ref links, i);
                        if (!T.Equal(digit, limit).IsZero)
                        {
                            BreakTies(target, first, start + i, Math.Min(T.Count, count - i), pair, digits[i..], limits[i..]);
                        }
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LookUpLimits<T>(Level target, int start, Span<uint> limits) where T : struct, ILanes<T>
    {
        var (table, firstLeaf) = (rule.FirstDigits, target.FirstLeaf);
        if (target.MostLeaves >= 4 * T.Count)
        {
            for (var i = 0; i < limits.Length; i++)
            {
                limits[i] = table[firstLeaf[start + i + 1] - firstLeaf[start + i]];
            }

            return;
        }

        ref var starts = ref Unsafe.As<int, uint>(ref firstLeaf[start]);
        for (var i = 0; i < limits.Length; i += T.Count)
        {
            var sizes = T.Load(ref starts, i + 1) - T.Load(ref starts, i);
            LaneTable.LookUp(ref table[0], target.MostLeaves + 1, sizes).Store(ref limits[0], i);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void BreakTies(Level target, long first, int start, int count, int pair, Span<ushort> digits, Span<uint> limits)
    {
        for (var i = 0; i < count; i++)
        {
            var index = start + i;
            if (digits[i] == limits[i] && pair < ClusterLinks.Pairs(target.Children(index))
                && LinkRule.BreakTie(rule.Probability(target.Leaves(index)), network, level, first + index, pair, pairs))
            {
                target.Links[index] |= 1u << pair;
            }
        }
    }
}
