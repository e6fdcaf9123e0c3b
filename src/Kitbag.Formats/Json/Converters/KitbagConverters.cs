using System.Text.Json;
using System.Text.Json.Serialization;

namespace Kitbag.Formats;

/// <summary>The converter for each type. They are listed, not found by reflection, so that Native AOT has their code.</summary>
internal sealed class KitbagConverters : JsonConverterFactory
{
    private static readonly Dictionary<Type, JsonConverter> ByType = new JsonConverter[]
    {
        new TwoWayConverter<Problem>(JsonProblemReader.Read, JsonProblemWriter.Write),
        new TwoWayConverter<Solution>(JsonSolutionReader.Read, JsonResultWriter.Write),
        new TwoWayConverter<Item>(JsonPartReader.ReadLoneItem, JsonProblemWriter.Write),
        new TwoWayConverter<Resource>(JsonPartReader.ReadResource, JsonProblemWriter.Write),
        new TwoWayConverter<GroupLimit>(JsonPartReader.ReadGroup, JsonProblemWriter.Write),
        new TwoWayConverter<Quota>(JsonPartReader.ReadQuota, JsonProblemWriter.Write),
        new TwoWayConverter<SolveOptions>(JsonSolveOptions.Read, JsonSolveOptions.Write),
        new TwoWayConverter<PackingProblem>(JsonPackingReader.Read, JsonProblemWriter.Write),
        new TwoWayConverter<PackingSolution>(JsonSolutionReader.ReadPacking, JsonResultWriter.Write),
        new TwoWayConverter<ContainerType>(JsonPackingParts.ReadContainer, JsonProblemWriter.Write),
        new TwoWayConverter<Load>(JsonPackingParts.ReadLoad, JsonPackingParts.Write),
        new BigIntegerConverter(),
        new WriteOnlyConverter<Frontier>(JsonResultWriter.Write),
        new WriteOnlyConverter<PackingFrontier>(JsonResultWriter.Write),
        new WriteOnlyConverter<Guarantee>(JsonResultWriter.Write),
        new WriteOnlyConverter<Approximation>(),
        new WriteOnlyConverter<ConflictingLimit>(),
        new WriteOnlyConverter<FrontierPoint>(),
        new WriteOnlyConverter<GuaranteeRow>(),
        new WriteOnlyConverter<Infeasibility>(),
        new WriteOnlyConverter<PackingVerification>(),
        new WriteOnlyConverter<Plan>(),
        new WriteOnlyConverter<SolveProgress>(),
        new WriteOnlyConverter<Verification>(),
    }.ToDictionary(converter => converter.Type!);

    private readonly Type? _excluded;

    public KitbagConverters(Type? excluded = null) => _excluded = excluded;

    public override bool CanConvert(Type typeToConvert) => typeToConvert != _excluded && ByType.ContainsKey(typeToConvert);

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) => ByType[typeToConvert];
}
