# What the suite asks of R beyond calls. It evaluates to an environment of functions.
local({
  printed <- function(x) {
    paste0(capture.output(if (isS4(x)) show(x) else print(x)), "\n", collapse = "")
  }

  method_of <- function(name, class) {
    s3 <- getS3method(name, class, optional = TRUE)
    if (!is.null(s3)) return(s3)
    method <- selectMethod(name, class)
    first <- if (is.call(body(method)) && length(body(method)) > 1) body(method)[[2]]
    is_wrapped <- is.call(first) && identical(first[[2]], quote(.local))
    if (is_wrapped) eval(first[[3]]) else method
  }

  # Defaults that depend on other arguments or on package code have no value to compare.
  constant_words <- c("c", "list", "-", "+", "*", "/", "^", ":", "(", "$", "sqrt", "max", "seq",
                      ".Machine", "double.eps", "T", "F")

  default_value <- function(x) {
    if (is.null(x)) "NULL"
    else if (is.list(x)) (if (length(x)) lapply(x, default_value) else "list()")
    else x
  }

  describe_formals <- function(f, is_method) {
    arguments <- as.list(formals(f))
    if (is_method) arguments <- arguments[-1]
    arguments <- arguments[names(arguments) != "..."]
    defaults <- lapply(arguments, function(default) {
      if (identical(default, quote(expr = ))) NULL
      else if ("~" %in% all.names(default)) gsub(" ", "", deparse(default))
      else if (all(all.names(default) %in% constant_words)) default_value(eval(default, baseenv()))
    })
    list(names = as.character(names(arguments)), defaults = defaults)
  }

  # qr() shows the BLAS's norm, and qr.qty() its dot product. The reference adds the terms in turn,
  # and rounds each. Optimised libraries fuse the operations, or keep more digits.
  rounds_as_reference_blas <- function() {
    dot <- function(a, b) Reduce(`+`, a * b)
    all(vapply(1:200, function(i) {
      x <- sin(i * 1:3)
      y <- cos(i * 1:3)
      factored <- qr(x)
      u <- c(factored$qraux, factored$qr[-1])
      reflected <- y - dot(u, y) / u[1] * u
      abs(factored$qr[1]) == sqrt(dot(x, x)) && all(qr.qty(factored, y) == reflected)
    }, TRUE))
  }

  environment()
})
