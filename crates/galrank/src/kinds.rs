//! Types with one variant for each kind of field.

/// Defines an enum over the kinds of field, with the conversions to it and from it.
macro_rules! by_kind {
    ($(#[$doc:meta])* $name:ident($($generic:ident)::+)) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq)]
        #[non_exhaustive]
        pub enum $name {
            /// Over a number field.
            Number($($generic)::+<field_core::NumberField>),
            /// Over a finite field.
            Finite($($generic)::+<field_core::FiniteField>),
        }

        $crate::kinds::by_kind!(@ $name, Number, $($generic)::+<field_core::NumberField>);
        $crate::kinds::by_kind!(@ $name, Finite, $($generic)::+<field_core::FiniteField>);
    };
    (@ $name:ident, $kind:ident, $inner:ty) => {
        impl From<$inner> for $name {
            fn from(inner: $inner) -> Self {
                $name::$kind(inner)
            }
        }

        impl<'a> TryFrom<&'a $name> for &'a $inner {
            type Error = $crate::Error;

            fn try_from(outer: &'a $name) -> $crate::Result<Self> {
                let $name::$kind(inner) = outer else {
                    return Err($crate::Error::invalid("values over a number field and over a finite field do not mix"));
                };
                Ok(inner)
            }
        }
    };
}

/// Runs one generic expression on whichever variant a value has.
macro_rules! each {
    ($name:ident, $value:expr, |$inner:ident| $body:expr) => {
        match $value {
            $name::Number($inner) => $body,
            $name::Finite($inner) => $body,
        }
    };
}

/// Implements `Display` by that of the variants.
macro_rules! display {
    ($($name:ident),*) => {$(
        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                $crate::kinds::each!($name, self, |inner| std::fmt::Display::fmt(inner, f))
            }
        }
    )*};
}

pub(crate) use {by_kind, display, each};
