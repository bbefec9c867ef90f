namespace RoadRel.Support;

/// <summary>Long sweeps run when <c>ROADREL_THOROUGH</c> is set, as in CI. Otherwise the same tests try their first few cases.</summary>
internal static class Effort
{
    public static bool IsThorough { get; } = !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("ROADREL_THOROUGH"));

    /// <summary>How many cases to try.</summary>
    public static int Cases(int quick, int thorough) => IsThorough ? thorough : quick;

    /// <summary>Skips a test that has no short form.</summary>
    public static void RequireThorough() => Assert.SkipUnless(IsThorough, "A long sweep: set ROADREL_THOROUGH=1.");
}
