# The R half of the bridge. It evaluates to an environment of functions.
local({
  label <- function(x) if (inherits(x, "POSIXt")) format(x) else as.character(x)

  # One level of an object, as an atomic array or a plain list.
  simplify <- function(x) {
    if (inherits(x, "zoo")) {
      values <- as.matrix(zoo::coredata(x))
      rownames(values) <- label(zoo::index(x))
      return(values)
    }
    if (is.data.frame(x)) {
      numeric <- all(vapply(x, function(column) is.numeric(column) || is.logical(column), NA))
      return(if (numeric) as.matrix(x) else as.list(x))
    }
    if (is.language(x)) return(paste(deparse(x), collapse = "\n"))
    if (is.function(x) || is.environment(x)) return(NULL)
    if (is.factor(x) || inherits(x, c("Date", "POSIXt"))) return(label(x))
    if (typeof(x) == "S4") return(sapply(slotNames(x), slot, object = x, simplify = FALSE))
    x
  }

  axis_labels <- function(x) if (is.null(dim(x))) list(names(x)) else dimnames(x)

  entry <- function(x, spellings) {
    known <- if (isS4(x)) slotNames(x) else names(x)
    name <- intersect(spellings, known)[1]
    if (is.na(name)) stop("R's object has no entry ", spellings[1])
    if (isS4(x)) slot(x, name) else x[[name]]
  }

  printed <- function(x) {
    paste0(capture.output(if (isS4(x)) show(x) else print(x)), "\n", collapse = "")
  }

  # Arguments go by symbol, so that functions which print their call do not print the data.
  call_with <- function(f, values, symbols, name) {
    home <- list2env(setNames(c(values, f), c(symbols, name)), parent = globalenv())
    arguments <- setNames(lapply(symbols, as.name), names(values))
    literal <- vapply(values, function(v) {
      is.language(v) || is.null(v) || (is.atomic(v) && length(v) <= 4 && is.null(attributes(v)))
    }, NA)
    arguments[literal] <- values[literal]
    suppressWarnings(eval(as.call(c(as.name(name), arguments)), home))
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

  environment()
})
