/** Any string will do, except one that is known to hold something other than text, such as bytes. */
export type Text = string & { readonly holds?: "text" };
