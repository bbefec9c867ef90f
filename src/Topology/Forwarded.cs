using System.Runtime.CompilerServices;
using RoadRel;

// Programs that were compiled against version 1.0 look for this type in this assembly.
[assembly: TypeForwardedTo(typeof(InputException))]
