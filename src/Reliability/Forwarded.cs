using System.Runtime.CompilerServices;
using RoadRel;

// Programs that were compiled against version 1.0 look for these types in this assembly.
[assembly: TypeForwardedTo(typeof(Basis))]
#pragma warning disable RS0041 // The compiler writes a record struct's Equals and ToString without nullability.
[assembly: TypeForwardedTo(typeof(Estimate))]
