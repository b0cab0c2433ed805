// Only a type lives here. Add "stroke" or "arc" while the dev server runs, and the page lists those calls too.
export type Logged = "fill";
