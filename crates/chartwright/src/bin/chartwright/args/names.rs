//! Options whose value is one of a few names.

use std::str::FromStr;

use chartwright_grammar::UnknownName;
use clap::builder::{PossibleValuesParser, TryMapValueParser, TypedValueParser};

type OneOf<T> = TryMapValueParser<PossibleValuesParser, fn(String) -> Result<T, UnknownName>>;

/// A parser that takes these names, and lists them in the help.
pub fn one_of<T>(names: impl Into<PossibleValuesParser>) -> OneOf<T>
where
    T: FromStr<Err = UnknownName> + Clone + Send + Sync + 'static,
{
    names.into().try_map(|name| name.parse())
}
