import { describeHost } from "./support/host-assertions.mjs";
import { hosts, projectFor, QUICK_HOSTS } from "./support/hosts.mjs";

for (const name of QUICK_HOSTS) describeHost(name, hosts[name], projectFor);
