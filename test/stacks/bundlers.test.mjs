import { describeHost } from "../support/host-assertions.mjs";
import { hosts, projectFor, QUICK_HOSTS } from "../support/hosts.mjs";

for (const [name, host] of Object.entries(hosts)) if (!QUICK_HOSTS.includes(name)) describeHost(name, host, projectFor);
