import { ActionIcon, Button, Menu, Text, Tooltip } from "@mantine/core";
import { Eraser, ListFilter } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { useLive } from "../../live/state.js";
import { Card } from "../../ui/layout.js";
import { useRemembered } from "../../ui/remembered.js";
import { Empty } from "../../ui/states.js";
import { NoticeTable } from "./notice-table.js";
import { type Cleared, chooseNotices, type NoticeFilter } from "./notices.js";

const LEVELS = [
  ["error", "Errors"],
  ["warning", "Warnings"],
  ["info", "Information"],
] as const;
const COUNTS = [20, 100, 300, 1000];
const AGES = [
  [1, "1 minute"],
  [10, "10 minutes"],
  [60, "1 hour"],
  [720, "12 hours"],
  [0, "Any age"],
] as const;
const ALL: NoticeFilter = { levels: LEVELS.map(([level]) => level), most: 1000, minutes: 0 };
const NONE: Cleared = { id: 0, at: 0 };

interface FilterProps {
  readonly filter: NoticeFilter;
  readonly onChange: (filter: NoticeFilter) => void;
  readonly onShowAll: () => void;
}

function FilterMenu({ filter, onChange, onShowAll }: FilterProps): ReactNode {
  const { levels, most, minutes } = filter;
  return (
    <Menu position="bottom-end" closeOnItemClick={false}>
      <Menu.Target>
        <Tooltip label="Filter by level, count and age">
          <ActionIcon aria-label="Filter the messages">
            <ListFilter size={16} />
          </ActionIcon>
        </Tooltip>
      </Menu.Target>
      <Menu.Dropdown mah="70vh" style={{ overflowY: "auto" }}>
        <Menu.Item onClick={onShowAll}>Show all, cleared ones too</Menu.Item>
        <Menu.Divider />
        {LEVELS.map(([level, words]) => (
          <Menu.CheckboxItem
            key={level}
            checked={levels.includes(level)}
            onChange={(on) =>
              onChange({
                ...filter,
                levels: on ? [...levels, level] : levels.filter((each) => each !== level),
              })
            }
          >
            {words}
          </Menu.CheckboxItem>
        ))}
        <Menu.Label>At most</Menu.Label>
        <Menu.RadioGroup
          value={String(most)}
          onChange={(value) => onChange({ ...filter, most: Number(value) })}
        >
          {COUNTS.map((count) => (
            <Menu.RadioItem key={count} value={String(count)}>
              {count} messages
            </Menu.RadioItem>
          ))}
        </Menu.RadioGroup>
        <Menu.Label>No older than</Menu.Label>
        <Menu.RadioGroup
          value={String(minutes)}
          onChange={(value) => onChange({ ...filter, minutes: Number(value) })}
        >
          {AGES.map(([age, words]) => (
            <Menu.RadioItem key={age} value={String(age)}>
              {words}
            </Menu.RadioItem>
          ))}
        </Menu.RadioGroup>
      </Menu.Dropdown>
    </Menu>
  );
}

/** DiFX's alerts and the scheduler's notices. Clearing hides them in this browser only. `actions` go in its head. */
export default function MessagesPane({ actions }: { readonly actions?: ReactNode }): ReactNode {
  const notices = useLive((state) => state.notices);
  const [filter, setFilter] = useRemembered("messages.filter", ALL);
  const [cleared, setCleared] = useRemembered("messages.cleared", NONE);
  const now = useLive(({ now }) => (filter.minutes > 0 ? now - (now % 1000) : 0));
  const shown = useMemo(() => chooseNotices(notices, filter, cleared, now), [notices, filter, cleared, now]);
  const hidden = notices.length - shown.length;
  const clear = (): void => {
    const { id, at } = notices.at(-1) ?? NONE;
    setCleared({ id, at });
  };
  const showAll = (): void => {
    setFilter(ALL);
    setCleared(NONE);
  };
  const empty =
    hidden > 0 ? (
      <Empty
        title="No messages to show"
        action={
          <Button variant="default" onClick={showAll}>
            Show all
          </Button>
        }
      />
    ) : (
      <Empty title="No messages yet">DiFX's alerts and the scheduler's notices appear here.</Empty>
    );
  return (
    <Card
      title="Messages"
      fills
      flush
      beside={
        hidden > 0 && (
          <Text size="xs" c="dimmed" className="figures">
            {hidden} hidden
          </Text>
        )
      }
      actions={
        <>
          <FilterMenu filter={filter} onChange={setFilter} onShowAll={showAll} />
          <Tooltip label="Clear the messages, in this browser">
            <ActionIcon aria-label="Clear the messages" onClick={clear}>
              <Eraser size={16} />
            </ActionIcon>
          </Tooltip>
          {actions}
        </>
      }
    >
      <NoticeTable label="Alerts and notices" notices={shown} empty={empty} />
    </Card>
  );
}
