using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Cli.Arguments;
using RoadRel.Cli.Screen;
using RoadRel.Pipeline;
using RoadRel.Pipeline.Commands;
using RoadRel.Pipeline.Execution;

namespace RoadRel.Cli;

/// <summary>One start of the program, from its arguments to its exit code.</summary>
internal sealed class Session(TextWriter output, TextWriter errors, Language systemLanguage)
{
    // How long a cancelled command may take to stop. After that the process just ends, which publishing survives.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private Language language = systemLanguage;

    public ExitCode Run(IReadOnlyList<string> arguments, CancellationToken cancellation)
    {
        try
        {
            language = CommandLine.LanguageIn(arguments) ?? language;
            return Answer(CommandLine.Parse(arguments, CommandCatalog.All), cancellation);
        }
        catch (InputException error)
        {
            return Fail(ExitCode.BadInput, error.Phrase);
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            return Fail(ExitCode.Cancelled, new("Cancelled. No results are lost.", "中止しました。以前の結果は失われていません。"));
        }
        catch (Exception fault)
        {
            return Fail(ExitCode.Fault, Failures.Describe(fault));
        }
    }

    private static Outcome RunUntilCancelled(ICommand command, Invocation invocation)
    {
        var work = Task.Factory.StartNew(
            () => Failures.Explained(() => command.Run(invocation)), CancellationToken.None,
            TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var ended = ((IAsyncResult)work).AsyncWaitHandle;
        WaitHandle.WaitAny([ended, invocation.Cancellation.WaitHandle]);
        return ended.WaitOne(Grace) ? work.GetAwaiter().GetResult() : throw new OperationCanceledException();
    }

    private ExitCode Answer(Request request, CancellationToken cancellation)
    {
        switch (request)
        {
            case Request.Version:
                output.WriteLine(ProgramVersion.Number);
                return ExitCode.Done;
            case Request.Notices:
                using (var notices = new StreamReader(typeof(Session).Assembly.GetManifestResourceStream("notices")!))
                    output.Write(notices.ReadToEnd());
                return ExitCode.Done;
            case Request.Help help:
                new HelpPage(help.WasAsked ? output : errors, language).Write(help.Command, CommandCatalog.All, help.IsWhole);
                return help.WasAsked ? ExitCode.Done : ExitCode.BadInput;
            default:
                return Execute((Request.Run)request, cancellation);
        }
    }

    private ExitCode Execute(Request.Run request, CancellationToken cancellation)
    {
        var (command, operands, flags) = request;
        var settings = SettingValues.None.With(CommonSettings.Lang, CommonSettings.CodeOf(language))
            .OverriddenBy(Failures.Explained(() => command.ReadFile(operands))).OverriddenBy(flags);
        language = settings.Get(CommonSettings.Lang);
        Outcome Work(IRunObserver observer) => RunUntilCancelled(command, new(operands, flags, settings, observer, cancellation));
        var outcome = errors == Console.Error && ProgressBars.AreSupported
            ? ProgressBars.Show(language, Work)
            : Work(new PlainLines(errors, language));
        new SummaryPrinter(output, language).Print(outcome.Screen);
        return outcome.SomeFailed ? ExitCode.RegionsFailed : ExitCode.Done;
    }

    private ExitCode Fail(ExitCode code, Phrase message)
    {
        new PlainLines(errors, language).Error(message);
        return code;
    }
}
