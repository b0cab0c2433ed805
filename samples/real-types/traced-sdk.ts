// Every request of an SDK client is traced, however deep its method lies, and replies keep their own methods.
import OpenAI from "openai";
import { intercept } from "ts-delegate-to";

// This client answers from memory.
const fetch = async () => Response.json({ model: "small", usage: { total_tokens: 12 }, choices: [] });

const client = intercept(
  new OpenAI({ apiKey: "none", fetch }),
  {
    before: (call) => {
      if (call.name === "chat.completions.create") console.log("asking", call.args[0].model);
    },
    after: (call) => console.log("done", call.name),
  },
  { deep: true, wait: true },
);

const reply = client.chat.completions.create({ model: "small", messages: [] });
const { usage } = await reply;
console.log(usage?.total_tokens, (await reply.asResponse()).status);
// → asking small
// → done chat.completions.create
// → 12 200
