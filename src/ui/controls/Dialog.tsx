import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Dialog as AriaDialog, Heading, Modal, ModalOverlay } from 'react-aria-components';
import { Button } from './Button';

interface Props {
  title: string;
  width?: number;
  /** Buttons for the foot, the main one last. */
  actions?: ReactNode;
  onClose(): void;
  children: ReactNode;
}

/** Open for as long as it is rendered. */
export function Dialog({ title, width = 520, actions, onClose, children }: Props): ReactNode {
  return (
    <ModalOverlay className="overlay" isOpen isDismissable onOpenChange={onClose}>
      <Modal className="modal" style={{ width }}>
        <AriaDialog className="dialog">
          <div className="dialog-head">
            <Heading slot="title" className="clipped">
              {title}
            </Heading>
            <Button look="quiet" aria-label="Close" onPress={onClose}>
              <X size={15} aria-hidden />
            </Button>
          </div>
          <div className="dialog-body" tabIndex={0}>
            {children}
          </div>
          {actions && <div className="dialog-foot">{actions}</div>}
        </AriaDialog>
      </Modal>
    </ModalOverlay>
  );
}
