using System.Xml;
using Hiernet.Base.Runtime;
using Hiernet.Formats.Common;
using Hiernet.Structures.Networks;

namespace Hiernet.Formats.Documents;

/// <summary>Reads Gephi's GEXF, of any version. A dynamic graph gives every node and edge that it ever has.</summary>
internal sealed class GexfReader(InputFile file) : XmlGraphReader(file)
{
    public static StoredNetwork Read(InputFile file, Work work)
    {
        var reader = new GexfReader(file);
        reader.ReadAll("gexf", "GEXF", work.Part(0, 0.8));
        return reader.Finish(hasLabels: true, work.Part(0.8, 1));
    }

    protected override void Visit()
    {
        switch (Xml.NodeType == XmlNodeType.Element && Xml.NamespaceURI == Space ? Xml.LocalName : null)
        {
            case "graph":
                StartGraph(Xml.GetAttribute("defaultedgetype") == "directed");
                break;
            case "nodes":
                NestedGraphs += Xml.Depth > 2 ? 1 : 0;
                break;
            case "node":
                EndEdge();
                Nodes.Declare(Attribute("id"), Xml.GetAttribute("label"), Line);
                break;
            case "edge":
                StartEdge(Xml.GetAttribute("type") == "directed", Weight(Xml.GetAttribute("weight")));
                break;
            case "attvalue" when Edge is (var from, var to, null) && Xml.GetAttribute("for") == "weight":
                Edge = (from, to, Weight(Attribute("value")));
                break;
        }
    }
}
