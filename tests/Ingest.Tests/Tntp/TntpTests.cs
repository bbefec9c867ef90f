using System.Text;
using RoadRel.Ingest.Tntp;
using RoadRel.Topology.Graphs;

namespace RoadRel.Ingest.Tests.Tntp;

public sealed class TntpTests : IDisposable
{
    private const string Network = """
        <NUMBER OF ZONES> 2
        <FIRST THRU NODE> 3
        <NUMBER OF LINKS> 3
        <TOLL FACTOR> 0.02
        <END OF METADATA>
        ~ init_node term_node capacity length free_flow_time b power speed toll link_type ;
        1 3 1200.5 4 6 0.15 4 0 25 1 ;
        3 2 800 2.5 3 0.5 2 0 0 1 ;
        2 1 900 7 1e1 0.15 4 0 150 1;
        """;

    private const string Trips = """
        <TOTAL OD FLOW> 137.5
        <END OF METADATA>
        Origin 1
          1 : 0.0;  2 : 100.0;
        Origin 2
          1 : 25.5;  2 : 12;
        """;

    private const string Nodes = "Node X Y ;\n1 130.25 33.5 ;\n2 -96.75 43.5 ;\n";

    private readonly ScratchFolder folder = new();
    private readonly List<Phrase> warnings = [];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("utf-8", "\n", " ")]
    [InlineData("utf-8", "\r\n", "\t")]
    [InlineData("utf-16", "\r", " \t ")]
    public void A_network_is_read_however_it_was_saved(string encodingName, string lineEnd, string separator)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        var lines = Network.Split('\n')
            .Select(line => line.StartsWith('<') ? line : line.Replace(" ", separator, StringComparison.Ordinal));
        var network = TntpNetwork.Read(folder.Write("a.tntp", [.. encoding.Preamble, .. encoding.GetBytes(string.Join(lineEnd, lines))]));

        Assert.Equal(
            [new(1, 3, 1200.5, 4, 6, 0.15, 4, 25), new(3, 2, 800, 2.5, 3, 0.5, 2, 0), new TntpArc(2, 1, 900, 7, 10, 0.15, 4, 150)],
            network.Arcs);
        Assert.Equal((2, 3, 0.02, null), (network.ZoneCount, network.FirstThroughNode, network.TollWeight, network.DistanceWeight));
    }

    [Fact]
    public void Trips_leave_out_zeros_and_keep_those_within_a_zone()
    {
        Assert.Equal([new(1, 2, 100, 4), new(2, 1, 25.5, 6), new TntpTrip(2, 2, 12, 6)], ReadTrips(Trips));
        Assert.Empty(warnings);
    }

    [Fact]
    public void Nodes_are_read_with_or_without_a_header()
    {
        Assert.Equal(-96.75, TntpNodes.Read(folder.Write("a.tntp", Nodes))[2].X);
        Assert.Equal(33.5, TntpNodes.Read(folder.Write("b.tntp", "1 130.25 33.5"))[1].Y);
    }

    [Theory]
    [InlineData("~ Tail Head Capacity (veh/h) Length (ft) Speed (ft/min)", 0.0003048)]
    [InlineData("<ORIGINAL HEADER>~\ttail node\tlength (miles)\tfftt(min)", 1.609344)]
    [InlineData("~ length[m]", 0.001)]
    [InlineData("~ Lengths in km", 1.0)]
    [InlineData("~ Length Free Flow Time (min) Speed (ft/min)", null)]
    public void The_unit_of_length_is_that_of_the_heading(string heading, double? km) =>
        Assert.Equal(km, TntpNetwork.Read(folder.Write("a.tntp", $"{heading}\n{Network}")).KmPerLength);

    [Fact]
    public void An_arc_without_capacity_is_left_out_and_counted()
    {
        var network = TntpNetwork.Read(folder.Write("a.tntp", Network.Replace("1200.5", "0", StringComparison.Ordinal)));

        Assert.Equal([3, 2], network.Arcs.Select(arc => arc.From));
        Assert.Equal(1, network.UnusableArcs);
        Assert.Equal(19, TntpNetwork.Read(PublicData.PathOf("data/tntp/munich_net.tntp")).UnusableArcs);
    }

    [Theory]
    [InlineData("1200.5", "1200,5", "line 7: capacity is \"1200,5\"")]
    [InlineData("1200.5", "NaN", "line 7: capacity")]
    [InlineData("2.5 3", "2.5 -3", "line 8: free_flow_time is -3")]
    [InlineData("3 2 800", "0 2 800", "line 8: init_node")]
    [InlineData("3 0.5 2 0 0 1", "", "line 8: a link needs")]
    [InlineData("LINKS> 3", "LINKS> 4", "3 links, but <NUMBER OF LINKS> is 4")]
    public void A_bad_network_is_refused_with_its_line(string good, string bad, string message)
    {
        var path = folder.Write("a.tntp", Network.Replace(good, bad, StringComparison.Ordinal));
        var error = Assert.Throws<InputException>(() => TntpNetwork.Read(path));
        Assert.StartsWith(path, error.Message, StringComparison.Ordinal);
        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_of_the_wrong_kind_is_told_the_right_one()
    {
        var (network, trips) = (folder.Write("n.tntp", Network), folder.Write("t.tntp", Trips));
        Assert.Contains("_net.tntp", Assert.Throws<InputException>(() => TntpNetwork.Read(trips)).Message, StringComparison.Ordinal);
        Assert.Contains("_trips.tntp", Assert.Throws<InputException>(() => ReadTrips(Network)).Message, StringComparison.Ordinal);
        Assert.Contains("_node.tntp", Assert.Throws<InputException>(() => TntpNodes.Read(network)).Message, StringComparison.Ordinal);
        Assert.Throws<InputException>(() => TntpNetwork.Read(folder.PathOf("missing.tntp")));
    }

    [Fact]
    public void No_truncation_passes_in_silence()
    {
        for (var length = 0; length < Network.Length; length++)
            Assert.Throws<InputException>(() => TntpNetwork.Read(folder.Write("a.tntp", Network[..length])));
        for (var length = 0; length < Trips.Length; length++)
        {
            warnings.Clear();
            Assert.True(Record.Exception(() => ReadTrips(Trips[..length])) is InputException || warnings.Count == 1, Trips[..length]);
        }
    }

    [Fact]
    public void Damaged_files_are_read_or_refused_but_never_crash()
    {
        var random = new SplitMix(8);
        (string Text, Action<string> Read)[] kinds =
            [(Network, path => TntpNetwork.Read(path)), (Trips, path => TntpTrips.Read(path, warnings.Add)),
                (Nodes, path => TntpNodes.Read(path))];
        for (var trial = 0; trial < 1500; trial++)
        {
            var (text, read) = kinds[trial % kinds.Length];
            var bytes = Encoding.UTF8.GetBytes(text);
            for (var changes = 1 + random.Next(4); changes > 0; changes--)
                bytes[random.Next(bytes.Length)] = random.Next(2) == 0 ? (byte)random.Next(256) : "<>~;:\n -e9."u8[random.Next(11)];
            Assert.True(
                Record.Exception(() => read(folder.Write("a.tntp", bytes))) is null or InputException, Encoding.UTF8.GetString(bytes));
        }
    }

    [Theory]
    [InlineData("Braess-Example/Braess", 5, 6)]
    [InlineData("SiouxFalls/SiouxFalls", 76, 360600)]
    [InlineData("Eastern-Massachusetts/EMA", 258, 65576.375)]
    [InlineData("Anaheim/Anaheim", 914, 104694.4)]
    [InlineData("Chicago-Sketch/ChicagoSketch", 2950, 1260907.44)]
    public void Published_networks_are_read(string name, int arcs, double demand)
    {
        Assert.Equal(arcs, TntpNetwork.Read(PublicData.PathOf($"data/tntp/{name}_net.tntp")).Arcs.Count);
        Assert.Equal(
            demand, TntpTrips.Read(PublicData.PathOf($"data/tntp/{name}_trips.tntp"), warnings.Add).Sum(trip => trip.Demand), 1e-3);
        Assert.Empty(warnings);
    }

    private IReadOnlyList<TntpTrip> ReadTrips(string text) => TntpTrips.Read(folder.Write("trips.tntp", text), warnings.Add);
}
