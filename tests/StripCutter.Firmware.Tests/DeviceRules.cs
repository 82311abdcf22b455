using Mono.Cecil;
using Mono.Cecil.Cil;

namespace StripCutter.Firmware.Tests;

/// <summary>Finds what the C# compiler accepts against nanoFramework's library, but the device cannot run as written.</summary>
internal static class DeviceRules
{
    public static IEnumerable<string> BrokenBy(TypeDefinition type)
    {
        IEnumerable<string> ofType = [.. Check(type), .. Check(type.BaseType), .. type.Interfaces.SelectMany(i => Check(i.InterfaceType)), .. type.Fields.SelectMany(f => Check(f.FieldType))];
        return ofType.Select(problem => $"{type.Name}: {problem}")
            .Concat(type.Methods.SelectMany(method => Check(method).Select(problem => $"{type.Name}.{method.Name}: {problem}")));
    }

    private static IEnumerable<string> Check(MethodDefinition method)
    {
        TypeReference[] types = [method.ReturnType, .. method.Parameters.Select(p => p.ParameterType), .. method.Body?.Variables.Select(v => v.VariableType) ?? []];
        return
        [
            .. If(method.HasGenericParameters, "generics"),
            .. If(method.HasBody && method.DeclaringType.IsInterface, "default interface method"),
            .. types.SelectMany(Check),
            .. method.Body?.Instructions.SelectMany(instruction => Check(instruction, method)) ?? [],
        ];
    }

    private static IEnumerable<string> Check(Instruction instruction, MethodDefinition method) =>
    [
        .. If(instruction.OpCode == OpCodes.Localloc, "stackalloc"),
        .. If(instruction.OpCode.Name.Contains(".ovf", StringComparison.Ordinal) && instruction.OpCode != OpCodes.Conv_Ovf_I, "checked arithmetic, which wraps silently"),
        .. If(instruction.Operand is GenericInstanceMethod, "generics"),
        .. If(IsEnumText(instruction), "an enum's name, which prints as a number"),
        .. If(method is { IsConstructor: true, IsStatic: true } && ReadsAnothersStatic(instruction, method), "another type's static field, which may not be set yet"),
        .. Check(instruction.Operand as TypeReference ?? (instruction.Operand as MemberReference)?.DeclaringType),
    ];

    private static IEnumerable<string> Check(TypeReference? type) => type is null ? [] :
    [
        .. If(type.IsGenericInstance || type.HasGenericParameters, "generics"),
        .. If(type is ArrayType { Rank: > 1 }, "an array of several dimensions"),
        .. If(type.IsPointer, "a pointer"),
        .. Check((type as TypeSpecification)?.ElementType),
    ];

    private static bool IsEnumText(Instruction instruction) =>
        (instruction.OpCode == OpCodes.Box || instruction.OpCode == OpCodes.Constrained) && instruction.Operand is TypeDefinition { IsEnum: true };

    private static bool ReadsAnothersStatic(Instruction instruction, MethodDefinition method) =>
        instruction.OpCode == OpCodes.Ldsfld && ((FieldReference)instruction.Operand).DeclaringType != method.DeclaringType;

    private static string[] If(bool isBroken, string problem) => isBroken ? [problem] : [];
}
