namespace RoadRel.Reliability.Clearing;

/// <summary>Some sites with what they block, for crews and for people. It holds the state of two searches, so one thread owns it.</summary>
/// <param name="Crews">Where crews can drive.</param>
/// <param name="People">Who reaches a facility.</param>
/// <param name="Days">By site, for all sites.</param>
/// <param name="Sites">Those that may be worked.</param>
internal sealed record Worksites(CrewReach Crews, Reach People, double[] Days, int[] Sites)
{
    public long Steps => Crews.Reach.Steps + People.Steps;

    public void Clear(int site)
    {
        Crews.Reach.Clear(site);
        People.Clear(site);
    }

    /// <summary>Closes all sites again.</summary>
    public void Reset()
    {
        Crews.Reach.Restore(default);
        People.Restore(default);
    }
}
