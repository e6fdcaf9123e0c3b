using System.Text.Json.Serialization;
using Kitbag.Web.Form;

namespace Kitbag.Web.Interop;

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, UseStringEnumConverter = true)]
[JsonSerializable(typeof(Choices))]
[JsonSerializable(typeof(ReadReply))]
[JsonSerializable(typeof(AnswerReply))]
[JsonSerializable(typeof(ChartReply))]
internal sealed partial class WireJson : JsonSerializerContext;
