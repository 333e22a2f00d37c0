namespace Hiernet.Algorithms.Nearest;

/// <summary>A cluster of a tree that is being improved, or one of its nodes.</summary>
internal sealed class Group(int node = -1)
{
    /// <summary>Of a single node, its number in the graph.</summary>
    public int Node => node;

    public Group? Parent { get; private set; }

    public List<Group> Children { get; } = [];

    /// <summary>A bit for each sibling, by its place, that this is linked to.</summary>
    public uint Links { get; set; }

    /// <summary>The place of its first node in the tree's order, as of the last <see cref="Arrange"/>.</summary>
    public int First { get; private set; }

    public int Size { get; private set; } = 1;

    /// <summary>Its place in the list that <see cref="Arrange"/> gave, where all that it holds follows it.</summary>
    public int Index { get; private set; }

    public static Group Of(params IEnumerable<Group> children)
    {
        var group = new Group();
        group.Adopt(children);
        return group;
    }

    /// <summary>The single nodes among some groups, in their order.</summary>
    public static int[] NodesOf(List<Group> groups) => [.. groups.Where(group => group.Node >= 0).Select(group => group.Node)];

    /// <summary>Takes other children, whose links are yet to be set.</summary>
    public void Adopt(IEnumerable<Group> children)
    {
        Group[] all = [.. children];
        Children.Clear();
        Children.AddRange(all);
        Children.ForEach(child => child.Parent = this);
    }

    /// <summary>Lists the tree below this root, each group before its children, and numbers its nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<Group> Arrange()
    {
        List<Group> all = [];
        var (pending, nodes) = (new Stack<Group>([this]), 0);
        while (pending.TryPop(out var group))
        {
            (group.Index, group.First) = (all.Count, nodes);
            all.Add(group);
            nodes += group.Children.Count == 0 ? 1 : 0;
            for (var i = group.Children.Count - 1; i >= 0; i--)
            {
                pending.Push(group.Children[i]);
            }
        }

        for (var i = all.Count - 1; i >= 0; i--)
        {
            all[i].Size = all[i].Children is [.., var last] ? last.First + last.Size - all[i].First : 1;
        }

        return all;
    }

    /// <summary>Makes this the sibling of a group elsewhere, under a new parent. No link between other nodes changes.</summary>
    public void MoveBeside(Group other, bool isLinked)
    {
        var (old, place) = (Parent!, Parent!.Children.IndexOf(this));
        old.Children.RemoveAt(place);
        old.Children.ForEach(sibling =>
            sibling.Links = (sibling.Links & ((1u << place) - 1)) | (sibling.Links >> (place + 1) << place)
        );
        var joint = new Group();
        other.GivePlaceTo(joint);
        joint.Adopt([other, this]);
        (other.Links, Links) = isLinked ? (2u, 1u) : (0u, 0u);
        if (old.Children is [var only])
        {
            old.GivePlaceTo(only);
            old.Children.Clear();
            old.Parent = null;
        }
    }

    private void GivePlaceTo(Group other)
    {
        Parent?.Children[Parent.Children.IndexOf(this)] = other;
        (other.Parent, other.Links) = (Parent, Links);
    }
}
