using System.Globalization;
using NetTopologySuite.Features;
using RoadRel.Analyses;
using RoadRel.Analyses.Settings;
using RoadRel.Pipeline.Execution;
using RoadRel.Pipeline.Library;
using RoadRel.Pipeline.Projects;

namespace RoadRel;

/// <summary>
/// The inputs and options of an analysis, under the keys of a project file. It never changes: each method returns a copy.
/// </summary>
public sealed class Project
{
    private readonly SettingValues settings;
    private readonly IProgress<(string Stage, double Share)>? progress;

    /// <summary>Starts a project with no inputs and the default options.</summary>
    public Project()
        : this(SettingValues.None, null)
    {
    }

    private Project(SettingValues settings, IProgress<(string Stage, double Share)>? progress)
    {
        this.settings = settings;
        this.progress = progress;
    }

    private StageNotes Start => new(settings) { Progress = progress };

    /// <summary>Reads a project file.</summary>
    /// <param name="path">The TOML file. Paths in it are relative to it.</param>
    /// <exception cref="InputException">The file cannot be read, or has an unknown key.</exception>
    public static Project Open(string path) => new(Failures.Explained(() => ProjectFile.Read(path)), null);

    /// <summary>Sets an option to a text, or to several where its flag may be repeated. With none, it goes back to its default.</summary>
    /// <param name="key">A key of the project file, such as <c>roads</c> or <c>method</c>.</param>
    /// <param name="values">What would follow the flag. A relative path starts in the current folder.</param>
    /// <exception cref="InputException">There is no such key.</exception>
    public Project With(string key, params string[] values)
    {
        ArgumentNullException.ThrowIfNull(values);
        return new(settings.With(SettingOf(key), [.. values]), progress);
    }

    /// <summary>Sets an option to a number.</summary>
    /// <param name="key">A key such as <c>tolerance</c>.</param>
    /// <param name="value">Its value.</param>
    /// <exception cref="InputException">There is no such key.</exception>
    public Project With(string key, double value) => With(key, value.ToString(CultureInfo.InvariantCulture));

    /// <summary>Turns an option on or off.</summary>
    /// <param name="key">A key such as <c>no_importance</c>.</param>
    /// <param name="value">Whether it is on.</param>
    /// <exception cref="InputException">There is no such key.</exception>
    public Project With(string key, bool value) => With(key, value ? "true" : "false");

    /// <summary>Gives an input from memory in place of a file. The features are copied, and read as a file's would be.</summary>
    /// <param name="key">That of an input: <c>roads</c>, <c>places</c>, <c>facilities</c>, <c>pairs</c>, <c>hazard</c> and so on.</param>
    /// <param name="features">
    /// In longitude and latitude, unless the geometries' SRID is another EPSG code. Features without any geometry are a table's rows.
    /// </param>
    /// <exception cref="InputException">There is no such input, or the geometries differ in their SRID.</exception>
    public Project WithFeatures(string key, IEnumerable<IFeature> features)
    {
        ArgumentNullException.ThrowIfNull(features);
        var setting = SettingOf(key);
        if (setting.Kind != SettingKind.InputPath)
            throw new InputException($"{key} takes no file, and so no features. Set it with With.", $"{key} には地物を指定できません。With で指定してください。");
        return new(settings.WithFeatures(setting, [.. features]), progress);
    }

    /// <summary>Has all later work report its stage, in the project's language, and the share of that stage that is done.</summary>
    /// <param name="listener">It is called from any thread.</param>
    public Project WithProgress(IProgress<(string Stage, double Share)> listener)
    {
        ArgumentNullException.ThrowIfNull(listener);
        return new(settings, listener);
    }

    /// <summary>Reads the files, builds the network, rates its links and joins the places to it.</summary>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">A file or an option cannot be used.</exception>
    public RoadStudy Load(CancellationToken cancellation = default) => RoadStudy.Load(Start, cancellation);

    /// <summary>Does what an analysis does on the command line, and returns its warnings.</summary>
    /// <param name="command">Its name, such as <c>run</c>, <c>inspect</c> or <c>travel-time</c>.</param>
    /// <param name="folder">Where the results go. They replace earlier ones only once they are complete.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">There is no such analysis, or a file or an option cannot be used.</exception>
    public IReadOnlyList<string> Run(string command, string folder, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(command);
        var all = AnalysisCatalog.All;
        var analysis = all.FirstOrDefault(known => known.Name == command)
            ?? throw Unknown("analysis", command, all.Select(known => known.Name));
        return Start.Publish(analysis, folder, cancellation);
    }

    private static Setting SettingOf(string key)
    {
        ArgumentNullException.ThrowIfNull(key);
        var known = AnalysisCatalog.Settings;
        return known.FirstOrDefault(setting => setting.Key == key) ?? throw Unknown("key", key, known.Select(setting => setting.Key));
    }

    private static InputException Unknown(string kind, string name, IEnumerable<string> names) =>
        new(new Phrase($"There is no {kind} {name}.", $"{name} という名前はありません。") + (Spelling.Suggest(name, names) ?? Phrase.Verbatim("")));
}
