namespace Hiernet;

/// <summary>What a property can draw on. Whatever several properties need is made once, when the first asks.</summary>
internal sealed class Analysis(Network network, Census census, AnalysisOptions options)
{
    private double? spectralRadius;

    public Network Network => network;

    public Census Census => census;

    public AnalysisOptions Options => options;

    /// <summary>The current property's share of the work.</summary>
    public Work Work { get; set; }

    public Forest Forest => network.AsTree(Work.Silent).Forest;

    public int[][] Outside => field ??= OutsideReach.Of(Forest, Work);

    public ShapeTable Shapes => field ??= new ShapeTable(Forest, Work);

    public EigenvalueCounter Counter => field ??= new EigenvalueCounter(Shapes, Work);

    public IAdjacencyProduct Product => field ??= network is Graph graph ? graph.Rows : new TreeProduct(Forest, Work);

    public double SpectralRadius => spectralRadius ??= Hiernet.AdjacencySpectrum.Radius(this);

    public double[] AdjacencySpectrum => field ??= Hiernet.AdjacencySpectrum.Of(this);

    public double[] LaplacianSpectrum => field ??= Hiernet.LaplacianSpectrum.Of(this);
}
