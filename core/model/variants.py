"""Unions of models told apart by one key, which files may leave out for the plainest kind."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Discriminator, GetPydanticSchema, Tag

from pierwright.core.model.complaints import TAG_PREFIX


def kind(name: str) -> Tag:
    return Tag(TAG_PREFIX + name)


def told_apart_by(key: str, plainest: str) -> GetPydanticSchema:
    """The annotation of a union whose kind is named by `key`, in any letter case. Kinds are declared in lower case."""

    def in_lower_case(value: Any) -> Any:
        is_named = isinstance(value, dict) and isinstance(value.get(key), str)
        return value | {key: value[key].lower()} if is_named else value

    def tag_of(value: Any) -> str:
        return TAG_PREFIX + str(value.get(key, plainest) if isinstance(value, dict) else getattr(value, key, plainest))

    steps = Discriminator(tag_of), BeforeValidator(in_lower_case)
    return GetPydanticSchema(lambda union, handler: handler.generate_schema(Annotated[union, *steps]))
