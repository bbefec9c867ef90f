using RoadRel.Topology.Graphs;
using RoadRel.Topology.Ground;

namespace RoadRel.Topology.Chains;

/// <summary>
/// Ids made from position alone, so that they survive edits elsewhere in the network. A junction is named after its square
/// of 0.0001° (about 10 m) and a link after the squares of its ends. Namesakes get -2, -3 and so on.
/// </summary>
internal sealed class StableIds
{
    private const double SquaresPerDegree = 1e4;

    // Keeps the squares' sides off the values that real files hold: five to seven decimals, or tenths of a second of arc.
    // A vertex therefore stays in its square when reprojection moves it by a few millimetres.
    private const double SideOffset = 0.0275;

    private const string Digits = "0123456789abcdefghjkmnpqrstvwxyz";
    private const int Length = 9;
    private readonly Dictionary<ulong, int> uses = [];

    public static ulong SquareOf(LonLat position) => LonLat.Interleave(Step(position.Lon), Step(position.Lat));

    public string ForJunction(ulong square) => Spell('n', square);

    public string ForLink(ulong firstSquare, ulong secondSquare) =>
        Spell('r', SplitMix.Mix(SplitMix.Mix(Math.Min(firstSquare, secondSquare))
            + Math.Max(firstSquare, secondSquare)) >> (64 - (5 * Length)));

    private static uint Step(double degrees) => (uint)(((degrees + 181) * SquaresPerDegree) - SideOffset);

    // The leading letter keeps spreadsheets from reading an id as a number.
    private string Spell(char letter, ulong bits)
    {
        Span<char> id = stackalloc char[Length + 1];
        id[0] = letter;
        for (var digit = 0; digit < Length; digit++)
            id[Length - digit] = Digits[(int)(bits >> (5 * digit)) & 31];
        var use = uses[bits] = uses.GetValueOrDefault(bits) + 1;
        return use == 1 ? new(id) : FormattableString.Invariant($"{new string(id)}-{use}");
    }
}
