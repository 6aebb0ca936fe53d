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

  simplify_boxed <- function(box) simplify(box[[1]])

  axis_labels <- function(x) if (is.null(dim(x))) list(names(x)) else dimnames(x)

  entry <- function(x, spellings) {
    known <- if (isS4(x)) slotNames(x) else names(x)
    name <- intersect(spellings, known)[1]
    if (is.na(name)) stop("R's object has no entry ", spellings[1])
    if (isS4(x)) slot(x, name) else x[[name]]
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

  find <- function(name) get(name, globalenv(), mode = "function")

  attached_version <- function(name) {
    loaded <- suppressWarnings(suppressMessages(require(name, character.only = TRUE)))
    if (loaded) packageDescription(name)$Version
  }

  dated <- function(x, seconds) xts::xts(x, .POSIXct(seconds, tz = "UTC"))

  formula_of <- function(text) as.formula(text, env = globalenv())

  set_stream <- function(words) {
    assign(".Random.seed", suppressWarnings(as.integer(words)), globalenv())
  }

  # Returns the function that undoes it.
  set_aside <- function() {
    zone <- Sys.getenv("TZ", NA)
    seed <- get0(".Random.seed", globalenv(), inherits = FALSE)
    Sys.setenv(TZ = "UTC")
    sink(nullfile())
    pdf(NULL)
    function() {
      dev.off()
      sink()
      if (is.na(zone)) Sys.unsetenv("TZ") else Sys.setenv(TZ = zone)
      if (is.null(seed)) suppressWarnings(rm(".Random.seed", envir = globalenv()))
      else assign(".Random.seed", seed, globalenv())
    }
  }

  environment()
})
