namespace RoadRel.Cli;

internal enum ExitCode
{
    Done = 0,
    Fault = 1,
    BadInput = 2,
    RegionsFailed = 3,
    Cancelled = 130,
}
