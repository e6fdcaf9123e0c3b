using System.Text.Json;

namespace Kitbag.Formats;

/// <summary>Makes Kitbag's types work with System.Text.Json.</summary>
public static class KitbagJson
{
    /// <summary>
    /// Adds converters that write and read problems and solutions, with containers or without, in the documented JSON, whatever
    /// the naming policy. Items, resources, group limits, quotas, containers, loads, solve options and <see cref="System.Numerics.BigInteger"/> also go both ways, and bad
    /// input throws a <see cref="JsonException"/>. Other results, such as a <see cref="Frontier"/>, are only written.
    /// Converters that the options already hold come first.
    /// </summary>
    /// <returns>The same options.</returns>
    /// <exception cref="InvalidOperationException">The options have been used, and so are read-only.</exception>
    public static JsonSerializerOptions AddKitbag(this JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        if (!options.Converters.OfType<KitbagConverters>().Any())
        {
            options.Converters.Add(new KitbagConverters());
        }

        return options;
    }
}
