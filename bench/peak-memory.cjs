// Preloaded into a build, to print its peak resident memory in kilobytes.
process.on("exit", () => console.log(`peak ${process.resourceUsage().maxRSS}`));
