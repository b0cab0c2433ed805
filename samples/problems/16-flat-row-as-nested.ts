// A query gives `user__name`, and the code wants `user.name`. The view copies nothing, so writes reach the row.
import { delegateTo } from "ts-delegate-to";

interface Post {
  title: string;
  user: { name: string; team: { city: string } };
}

const row = { title: "Hello", user__name: "Ada", user__team__city: "London" };
const post = delegateTo<Post>(row, { flatten: "__" });
post.user.name = "Ada L.";
console.log(post.title, post.user.team.city, row.user__name);
// → Hello London Ada L.
