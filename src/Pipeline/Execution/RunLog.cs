using System.Globalization;
using System.Text;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Pipeline.Publishing;

namespace RoadRel.Pipeline.Execution;

/// <summary>Passes on what happens in a run and keeps it for <c>run.log</c>, the one result with clock times and full paths.</summary>
internal sealed class RunLog : IRunObserver
{
    private readonly StringBuilder text = new();
    private readonly IRunObserver observer;
    private readonly Language language;

    public RunLog(string command, SettingValues settings, IRunObserver observer)
    {
        (this.observer, language) = (observer, settings.Get(CommonSettings.Lang));
        Add($"roadrel {ProgramVersion.Number} {command}, {settings.Get(CommonSettings.Threads)} threads, "
            + $"in {Environment.CurrentDirectory}");
        foreach (var given in settings.Given.OrderBy(given => given.Name, StringComparer.Ordinal))
        {
            Add($"option: {given.Name} = {string.Join(", ", given.Texts)}{(given.File is null ? "" : $" ({given.File})")}");
            foreach (var (index, table) in given.Tables.Index())
            {
                foreach (var own in table.Given.Where(own => own.Text != ""))
                    Add($"option of {given.Name} {index + 1}: {own.Name} = {own.Text}");
            }
        }
    }

    public IProgress<double> Stage(Phrase name)
    {
        Add($"stage: {name.In(language)}");
        return observer.Stage(name);
    }

    public void Warn(Phrase warning)
    {
        Add($"warning: {warning.In(language)}");
        observer.Warn(warning);
    }

    public void Note(Phrase note)
    {
        Add($"note: {note.In(language)}");
        observer.Note(note);
    }

    public void Write(string folder)
    {
        Add("done");
        File.WriteAllText(Path.Combine(folder, ResultFolder.Log), text.ToString());
    }

    private void Add(string line)
    {
        lock (text)
            text.Append(CultureInfo.InvariantCulture, $"{DateTimeOffset.Now:yyyy-MM-dd HH:mm:ss.fff zzz}  {line}\n");
    }
}
