// The compilers that `npm test` leaves out, since they are slow to start.
import { describeCommand } from "../support/command.mjs";
import { describeOutput } from "../support/output.mjs";

describeCommand(4);
describeCommand(5);
describeCommand(6);
describeOutput(4, "ttsc");
describeOutput(5, "tspc");
describeOutput(6, "build");
