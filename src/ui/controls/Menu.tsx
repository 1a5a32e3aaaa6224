import { Check, ChevronDown, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  Menu,
  MenuItem as AriaMenuItem,
  type MenuItemProps,
  type MenuProps,
  MenuTrigger,
  Popover,
} from 'react-aria-components';
import { Button, IconButton } from './Button';

export { Header as MenuHeading, MenuSection, Separator as MenuSeparator } from 'react-aria-components';

interface Props extends Omit<MenuProps<object>, 'className'> {
  label: string;
  icon?: LucideIcon;
  /** Shows only the icon. */
  isCompact?: boolean;
}

export function MenuButton({ label, icon, isCompact, ...menu }: Props): ReactNode {
  return (
    <MenuTrigger>
      {isCompact && icon ? (
        <IconButton icon={icon} label={label} />
      ) : (
        <Button look="quiet" icon={icon}>
          <span className="button-label">{label}</span>
          <ChevronDown size={13} aria-hidden />
        </Button>
      )}
      <Popover className="popover" offset={4}>
        <Menu className="menu" {...menu} />
      </Popover>
    </MenuTrigger>
  );
}

interface ItemProps extends Omit<MenuItemProps, 'className' | 'children'> {
  icon?: LucideIcon;
  shortcut?: string;
  children: string;
}

export function MenuItem({ icon: Icon, shortcut, children, ...rest }: ItemProps): ReactNode {
  return (
    <AriaMenuItem className="menu-item" textValue={children} aria-label={children} {...rest}>
      {({ isSelected }) => (
        <>
          <span className="menu-icon">
            {isSelected ? <Check size={14} aria-hidden /> : Icon && <Icon size={14} aria-hidden />}
          </span>
          <span className="clipped">{children}</span>
          {shortcut && <kbd>{shortcut}</kbd>}
        </>
      )}
    </AriaMenuItem>
  );
}
