using System.Runtime.CompilerServices;
using RoadRel;

// Programs that were compiled against version 1.0 look for these types in this assembly.
[assembly: TypeForwardedTo(typeof(Basis))]
[assembly: TypeForwardedTo(typeof(Estimate))]
