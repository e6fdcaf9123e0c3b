using Kitbag.Bounds.Lp;

namespace Kitbag.Engines.Join;

/// <summary>A solved node that is ready for the join. It is read-only, and shared between threads.</summary>
/// <param name="Lp">The relaxation, all of whose row totals doubles hold exactly.</param>
/// <param name="Congruences">What the node's plans must meet.</param>
/// <param name="Forecast">How to split the movers, and at what cost.</param>
/// <param name="Counts">Each item's count before any move; 0 for those that the congruences determine.</param>
/// <param name="Partners">By variable id: the item that makes up for its changes in a group's row, or −1.</param>
internal sealed record JoinNode(Relaxation<double> Lp, Congruences Congruences, JoinForecast Forecast, double[] Counts, int[] Partners);
