// The worker calls Interop/Exports directly, so there is nothing to run here.
return;
