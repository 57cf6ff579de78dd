// What a program written against a recorded OpenAPI description would miss in today's.

const LOWER = ["minimum", "exclusiveMinimum", "minLength", "minItems"];
const UPPER = ["maximum", "exclusiveMaximum", "maxLength", "maxItems"];

/** A schema as the list of plain schemas that it allows. */
function choicesOf(schema) {
  const choices = schema.anyOf ?? schema.oneOf ?? (Array.isArray(schema.type) && schema.type.map((type) => ({ type })));
  const rest = { ...schema, anyOf: undefined, oneOf: undefined };
  return choices ? choices.flatMap((choice) => choicesOf({ ...rest, ...choice })) : [schema];
}

/** What was a valid input must stay one, and mean the same. */
function narrowed(before, now) {
  const lost = (before.enum ?? []).filter((value) => now.enum && !now.enum.includes(value));
  return [
    ...(now.required ?? []).filter((name) => !before.required?.includes(name)).map((name) => `now needs ${name}`),
    ...lost.map((value) => `no longer takes ${value}`),
    ...(now.enum && !before.enum ? ["now takes only listed values"] : []),
    ...LOWER.filter((key) => now[key] > (before[key] ?? -Infinity)).map((key) => `has a higher ${key}`),
    ...UPPER.filter((key) => now[key] < (before[key] ?? Infinity)).map((key) => `has a lower ${key}`),
    ...["pattern", "format"].filter((key) => now[key] && now[key] !== before[key]).map((key) => `has another ${key}`),
    ...("default" in before && before.default !== now.default ? ["has another default"] : []),
  ];
}

/** What an answer always held, it must always hold. A list of values may grow. */
function weakened(before, now) {
  return [
    ...(before.required ?? []).filter((name) => !now.required?.includes(name)).map((name) => `may lack ${name}`),
    ...(before.enum ?? []).filter((value) => now.enum && !now.enum.includes(value)).map((value) => `has lost ${value}`),
  ];
}

function schemaBreaks(recorded, today, at, isInput) {
  if (!recorded) return [];
  if (!today) return [`${at} is gone`];
  const [before, now] = [choicesOf(recorded), choicesOf(today)];
  const gained = isInput ? [] : now.filter(({ type }) => !before.some((choice) => choice.type === type));
  return [
    ...gained.map(({ type }) => `${at} can now be ${type}`),
    ...before.flatMap((one) => {
      const other = now.find(({ type }) => type === one.type);
      if (!other) return [`${at} is no longer ${one.type}`];
      return [
        ...(isInput ? narrowed : weakened)(one, other).map((fault) => `${at} ${fault}`),
        ...schemaBreaks(one.items, other.items, `${at}[]`, isInput),
        ...Object.entries(one.properties ?? {}).flatMap(([name, field]) =>
          schemaBreaks(field, other.properties?.[name], `${at}.${name}`, isInput),
        ),
      ];
    }),
  ];
}

function contentBreaks(recorded, today, at, isInput) {
  return Object.entries(recorded?.content ?? {}).flatMap(([type, { schema }]) =>
    today?.content?.[type]
      ? schemaBreaks(schema, today.content[type].schema, at, isInput)
      : [`${at} as ${type} is gone`],
  );
}

/** The parameters as the fields of one object. */
function parameterSchema({ parameters = [] }) {
  const key = (parameter) => `${parameter.in}:${parameter.name}`;
  return {
    type: "object",
    properties: Object.fromEntries(parameters.map((parameter) => [key(parameter), parameter.schema])),
    required: parameters.filter(({ required }) => required).map(key),
  };
}

/** A body that was not asked for can be left out only if none of its fields is needed. */
const needsBody = ({ requestBody }) =>
  Object.values(requestBody?.content ?? {}).some(({ schema }) => schema.required?.length > 0);

function operationBreaks(before, now, at) {
  if (!now) return [`${at} is gone`];
  return [
    ...(before.operationId === now.operationId ? [] : [`${at} has another operationId`]),
    ...(!before.requestBody && needsBody(now) ? [`${at} now needs a body`] : []),
    ...schemaBreaks(parameterSchema(before), parameterSchema(now), `${at} parameters`, true),
    ...contentBreaks(before.requestBody, now.requestBody, `${at} body`, true),
    ...Object.entries(before.responses).flatMap(([status, response]) =>
      contentBreaks(response, now.responses[status], `${at} answer ${status}`, false),
    ),
  ];
}

function withoutReferences(description) {
  const target = (reference) =>
    reference
      .split("/")
      .slice(1)
      .reduce((part, key) => part[key], description);
  return JSON.parse(JSON.stringify(description.paths, (_, value) => (value?.$ref ? target(value.$ref) : value)));
}

export function apiBreaks(recorded, today) {
  const [before, now] = [recorded, today].map(withoutReferences);
  return Object.entries(before).flatMap(([path, operations]) =>
    Object.entries(operations).flatMap(([method, operation]) =>
      operationBreaks(operation, now[path]?.[method], `${method.toUpperCase()} ${path}`),
    ),
  );
}
