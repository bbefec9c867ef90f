using System.Runtime.InteropServices;
using RoadRel.Cli;
using RoadRel.Cli.Screen;

using var console = new Utf8Console();
using var cancellation = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Cancel);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Cancel);
return (int)new Session(Console.Out, Console.Error, SystemLanguage.Find()).Run(args, cancellation.Token);

void Cancel(PosixSignalContext signal)
{
    signal.Cancel = true;
    cancellation.Cancel();
}
