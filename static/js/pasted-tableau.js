// A pasted tableau starts from its own basis.
htmx.onLoad(() => {
  const firstBasis = document.getElementById("option-first-basis");
  if (firstBasis && document.querySelector("#understood .t-pasted")) firstBasis.value = "unit";
});
