using System.Diagnostics;
using RoadRel.Analyses.Running;

namespace RoadRel.Cli.Screen;

/// <summary>
/// Progress for logs and other programs. A line starts with <c>progress: N% </c>, <c>note: </c>, <c>warning: </c> or
/// <c>error: </c> in every language, or with two spaces if it continues the line before.
/// </summary>
internal sealed class PlainLines(TextWriter writer, Language language) : IRunObserver
{
    public IProgress<double> Stage(Phrase name)
    {
        Write("progress: 0%", name);
        return new StageLines(percent => Write($"progress: {percent}%", name));
    }

    public void Warn(Phrase warning) => Write("warning:", warning);

    public void Note(Phrase note) => Write("note:", note);

    public void Error(Phrase error) => Write("error:", error);

    private void Write(string label, Phrase text)
    {
        lock (writer)
            writer.WriteLine($"{label} {Cells.Printable(text.In(language)).Replace("\n", writer.NewLine + "  ")}");
    }

    // At most a line for each 5 % and each second, so that a log stays short.
    private sealed class StageLines(Action<int> write) : IProgress<double>
    {
        private readonly Stopwatch sinceLine = Stopwatch.StartNew();
        private int shown;

        public void Report(double value)
        {
            var percent = (int)(100 * Math.Clamp(value, 0, 1));
            lock (sinceLine)
            {
                if (percent < shown + 5 || sinceLine.Elapsed.TotalSeconds < 1)
                    return;
                write(shown = percent);
                sinceLine.Restart();
            }
        }
    }
}
