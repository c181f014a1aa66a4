"use strict";
{
  const holder = document.getElementById("api");
  SwaggerUIBundle({ url: holder.dataset.schema, domNode: holder, validatorUrl: null });
}
