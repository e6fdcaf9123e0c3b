namespace Kitbag.Web.Solving;

/// <summary>The person at the page, as a search sees them.</summary>
internal interface IWatcher
{
    /// <summary>Whether they have pressed Stop or changed the problem. Asking takes a millisecond or so.</summary>
    bool WantsStop();

    /// <summary>Shows where the search stands.</summary>
    void Show(string standing);
}
