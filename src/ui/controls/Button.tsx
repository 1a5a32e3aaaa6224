import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button as AriaButton, type ButtonProps, Tooltip, TooltipTrigger } from 'react-aria-components';

type Passed = Omit<ButtonProps, 'className' | 'children'>;

interface Props extends Passed {
  icon?: LucideIcon;
  /** `quiet` has no border, for toolbars and lists. */
  look?: 'plain' | 'primary' | 'quiet' | 'danger';
  children: ReactNode;
}

export function Button({ icon: Icon, look = 'plain', children, ...rest }: Props): ReactNode {
  return (
    <AriaButton className={`button ${look}`} {...rest}>
      {Icon && <Icon size={15} aria-hidden />}
      {children}
    </AriaButton>
  );
}

interface IconProps extends Passed {
  icon: LucideIcon;
  /** The button's name, and its tooltip. */
  label: string;
  shortcut?: string;
}

export function IconButton({ icon: Icon, label, shortcut, ...rest }: IconProps): ReactNode {
  return (
    <TooltipTrigger delay={500} closeDelay={0}>
      <AriaButton className="button quiet icon" aria-label={label} {...rest}>
        <Icon size={15} aria-hidden />
      </AriaButton>
      <Tooltip className="tooltip" offset={4}>
        {label} {shortcut && <kbd>{shortcut}</kbd>}
      </Tooltip>
    </TooltipTrigger>
  );
}
