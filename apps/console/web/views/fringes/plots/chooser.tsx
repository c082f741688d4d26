import type { ProductsAnswer } from "@difx/scheduler/core";
import { formatProduct, type NamedProduct } from "@difx/visibilities";
import { Button, Checkbox, Group, MultiSelect, NativeSelect, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { formatCount } from "../../../ui/format.js";
import styles from "../fringes.module.css";
import { bandOf } from "../words.js";

/** Which products are plotted, as it is kept in the address. An empty name or list means any. */
export interface Choice {
  readonly first: string;
  readonly second: string;
  readonly frequencies: readonly string[];
  /** The numbers of the products that are ticked; by default the first few that match. */
  readonly ticked: readonly number[] | undefined;
}

const USUAL_COUNT = 4;
const MOST_LISTED = 256;

export function readChoice(address: URLSearchParams): Choice {
  const ticked = address.getAll("product").map(Number);
  return {
    first: address.get("first") ?? "",
    second: address.get("second") ?? "",
    frequencies: address.getAll("frequency"),
    ticked: ticked.length > 0 ? ticked : undefined,
  };
}

export function addressOf({ first, second, frequencies, ticked = [] }: Choice): URLSearchParams {
  const pairs = [
    ["first", first],
    ["second", second],
    ...frequencies.map((each) => ["frequency", each]),
    ...ticked.map((each) => ["product", String(each)]),
  ];
  return new URLSearchParams(pairs.filter(([, value]) => value));
}

/** The order of the telescopes does not matter, and only the same one twice gives autocorrelations. */
function matchesOf({ products }: ProductsAnswer, { first, second, frequencies }: Choice): NamedProduct[] {
  const wantsAuto = first !== "" && first === second;
  return products.filter(
    ({ stations, frequency }) =>
      (stations[0] === stations[1]) === wantsAuto &&
      [first, second].every((name) => name === "" || stations.includes(name)) &&
      (frequencies.length === 0 || frequencies.includes(String(frequency))),
  );
}

export function chosenOf(job: ProductsAnswer, choice: Choice): NamedProduct[] {
  const [matches, { ticked }] = [matchesOf(job, choice), choice];
  return ticked
    ? matches.filter(({ number }) => ticked.includes(number)).slice(0, job.mostProducts)
    : matches.slice(0, USUAL_COUNT);
}

interface ChooserProps {
  readonly job: ProductsAnswer;
  readonly applied: Choice;
  readonly onApply: (choice: Choice) => void;
  /** At the right. */
  readonly actions: ReactNode;
}

export function Chooser({ job, applied, onApply, actions }: ChooserProps): ReactNode {
  // What has not been applied is forgotten when the address changes.
  const address = String(addressOf(applied));
  const [draft, setDraft] = useState<{ address: string; choice: Choice }>();
  if (draft && draft.address !== address) setDraft(undefined);
  const choice = draft?.choice ?? applied;
  const setChoice = (next: Choice): void => setDraft({ address, choice: next });
  const [isOpen, setOpen] = useState(false);
  const matches = matchesOf(job, choice);
  const ticked = chosenOf(job, choice).map(({ number }) => number);
  const isApplied = String(ticked) === String(chosenOf(job, applied).map(({ number }) => number));
  const narrow = (change: Partial<Choice>): void => setChoice({ ...choice, ...change, ticked: undefined });
  const tick = (numbers: readonly number[]): void => setChoice({ ...choice, ticked: numbers });
  const bands = new Map(
    job.products.map((product) => [String(product.frequency), `${product.frequency}: ${bandOf(product)}`]),
  );
  const telescope = (key: "first" | "second", label: string): ReactNode => (
    <NativeSelect
      label={label}
      data={[{ value: "", label: "Any" }, ...job.stations]}
      value={choice[key]}
      onChange={(event) => narrow({ [key]: event.currentTarget.value })}
      w={110}
    />
  );
  return (
    <>
      <Group gap="sm" align="flex-end">
        {telescope("first", "Telescope 1")}
        {telescope("second", "Telescope 2")}
        <MultiSelect
          label="Frequencies"
          size="xs"
          placeholder={choice.frequencies.length > 0 ? undefined : "All"}
          data={[...bands].map(([value, label]) => ({ value, label }))}
          value={[...choice.frequencies]}
          onChange={(frequencies) => narrow({ frequencies })}
          miw={160}
          maw={480}
        />
        <Button variant="default" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          Single products
        </Button>
        <Button disabled={isApplied || ticked.length === 0} onClick={() => onApply(choice)}>
          Apply
        </Button>
        <Text size="sm" c="dimmed" role="status" pb={5}>
          {formatCount(matches.length, "product matches", "products match")}, {ticked.length} ticked
        </Text>
        <Group gap="xs" ml="auto">
          {actions}
        </Group>
      </Group>
      {isOpen && (
        <>
          <fieldset className={styles.products} aria-label="Single products">
            {matches.slice(0, MOST_LISTED).map((product) => {
              const { number } = product;
              const isTicked = ticked.includes(number);
              return (
                <Checkbox
                  key={number}
                  size="xs"
                  label={`${number}: ${formatProduct(product)}`}
                  checked={isTicked}
                  disabled={!isTicked && ticked.length >= job.mostProducts}
                  onChange={() =>
                    tick(isTicked ? ticked.filter((each) => each !== number) : [...ticked, number])
                  }
                />
              );
            })}
          </fieldset>
          <Group gap="xs">
            <Button
              variant="default"
              size="compact-xs"
              onClick={() => tick(matches.slice(0, job.mostProducts).map(({ number }) => number))}
            >
              {matches.length > job.mostProducts ? `Tick the first ${job.mostProducts}` : "Tick all"}
            </Button>
            <Button variant="default" size="compact-xs" onClick={() => tick([])}>
              Tick none
            </Button>
            <Text size="xs" c="dimmed">
              At most {job.mostProducts} are plotted at once.
              {matches.length > MOST_LISTED &&
                ` The first ${MOST_LISTED} are listed: choose a telescope to reach the others.`}
            </Text>
          </Group>
        </>
      )}
    </>
  );
}
