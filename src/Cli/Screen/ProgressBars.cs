using RoadRel.Analyses.Running;
using RoadRel.Pipeline.Execution;
using Spectre.Console;

namespace RoadRel.Cli.Screen;

/// <summary>Progress on a terminal: a bar for each stage, with the warnings above them.</summary>
internal sealed class ProgressBars(IAnsiConsole console, ProgressContext bars, Language language) : IRunObserver
{
    private const int MostBars = 8;

    private readonly List<ProgressTask> stages = [];

    public static bool AreSupported => !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public static Outcome Show(Language language, Func<IRunObserver, Outcome> work)
    {
        var console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes });
        return console.Progress().AutoClear(true)
            .Columns(
                new TaskDescriptionColumn { Alignment = Justify.Left }, new ProgressBarColumn { Width = 30 },
                new PercentageColumn(), new ElapsedTimeColumn())
            .Start(bars => work(new ProgressBars(console, bars, language)));
    }

    public IProgress<double> Stage(Phrase name)
    {
        lock (stages)
        {
            if (stages is [.., var last])
                last.IsIndeterminate(false).Value(last.MaxValue).StopTask();
            if (stages.Count >= MostBars)
                bars.RemoveTask(stages[^MostBars]);
            stages.Add(bars.AddTask(Escaped(name), maxValue: 1).IsIndeterminate());
            return new Bar(stages[^1]);
        }
    }

    public void Warn(Phrase warning) => console.MarkupLine($"[yellow]warning:[/] {Escaped(warning)}");

    public void Note(Phrase note) => console.MarkupLine(Escaped(note));

    private string Escaped(Phrase text) => Markup.Escape(Cells.Printable(text.In(language)));

    private sealed class Bar(ProgressTask task) : IProgress<double>
    {
        public void Report(double value) => task.IsIndeterminate(false).Value(Math.Max(task.Value, value));
    }
}
