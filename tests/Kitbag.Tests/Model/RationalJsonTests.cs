using System.Numerics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Kitbag.Tests.Model;

public partial class RationalJsonTests
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };
    private static readonly JsonSerializerOptions Quoting = new() { NumberHandling = JsonNumberHandling.WriteAsString };
    private static readonly JsonSerializerOptions TinyBuffer = new() { DefaultBufferSize = 1 };

    [Theory]
    [InlineData("410.5")]
    [InlineData("-9223372036854775808")]
    [InlineData("9223372036854775808")]
    [InlineData("0.00000000000000000000000001")]
    [InlineData("-123456789012345678901234567890.000000000000000000000000000001")]
    [InlineData("\"-7/3\"")]
    public void NumbersKeepEveryDigit(string json)
    {
        Rational number = Rational.Parse(json.Trim('"'));
        Assert.Equal(number, JsonSerializer.Deserialize<Rational>(json));
        Assert.Equal(json, JsonSerializer.Serialize(number));
        Assert.Equal($"[\n  {json}\n]", JsonSerializer.Serialize<Rational[]>([number], Indented));
    }

    [Theory]
    [InlineData("1.5E3", "1500")]
    [InlineData("\"0.1\"", "0.1")]
    [InlineData("\"14\\/6\"", "7/3")]
    public void OtherSpellingsAreRead(string json, string number) => Assert.Equal(Rational.Parse(number), JsonSerializer.Deserialize<Rational>(json));

    [Theory]
    [InlineData("null")]
    [InlineData("true")]
    [InlineData("[1]")]
    [InlineData("{\"Numerator\": 1}")]
    [InlineData("\"\"")]
    [InlineData("\"NaN\"")]
    [InlineData("\"1/0\"")]
    [InlineData("\"\\ud800\"")]
    [InlineData("1e999999999")]
    public void AnythingElseIsAJsonException(string json) => Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Rational>(json));

    [Fact]
    public async Task LongNumbersCrossAStreamsBuffers()
    {
        Rational[] numbers = [BigInteger.Pow(7, 9000), new Rational(1, BigInteger.Pow(2, 20_000))];
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(JsonSerializer.Serialize(numbers)));
        Assert.Equal(numbers, await JsonSerializer.DeserializeAsync<Rational[]>(stream, TinyBuffer));
    }

    [Fact]
    public void NumbersAreQuotedOnRequest() => Assert.Equal("\"410.5\"", JsonSerializer.Serialize<Rational>(410.5m, Quoting));

    [Fact]
    public void KeysAndNullsWorkWithAndWithoutGeneratedCode()
    {
        const string Json = """{"410.5":null,"1/3":0.25}""";
        Dictionary<Rational, Rational?> prices = new() { [410.5m] = null, [new Rational(1, 3)] = 0.25m };
        Assert.Equal(Json, JsonSerializer.Serialize(prices));
        Assert.Equal(Json, JsonSerializer.Serialize(prices, Generated.Default.Prices));
        Assert.Equal(prices, JsonSerializer.Deserialize<Dictionary<Rational, Rational?>>(Json));
        Assert.Equal(prices, JsonSerializer.Deserialize(Json, Generated.Default.Prices));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize("""{"x":1}""", Generated.Default.Prices));
    }

    [JsonSerializable(typeof(Dictionary<Rational, Rational?>), TypeInfoPropertyName = "Prices")]
    private sealed partial class Generated : JsonSerializerContext;
}
