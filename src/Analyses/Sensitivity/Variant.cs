using RoadRel.Analyses.Settings;
using RoadRel.Studies;

namespace RoadRel.Analyses.Sensitivity;

/// <summary>The same question under one other assumption.</summary>
/// <param name="Name">What files call it, the same in every language.</param>
/// <param name="Label">What people call it.</param>
/// <param name="Assumption">What it varies. Variants that vary the same thing share these words.</param>
internal sealed record Variant(string Name, Phrase Label, Phrase Assumption)
{
    public static Variant Base { get; } = new("base", new("as given", "基本の条件"), new("nothing", "なし"));

    /// <summary>The settings that differ.</summary>
    public SettingValues Settings { get; init; } = SettingValues.None;

    /// <summary>What differs beyond any setting.</summary>
    public Func<StudyOptions, StudyOptions> Change { get; init; } = options => options;

    /// <summary>Whether the user wrote it, so that a fault in it is theirs to mend.</summary>
    public bool IsOwn { get; init; }
}
